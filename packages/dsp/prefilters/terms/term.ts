import type { Objective } from '../lbfgs.js';
import type { Paths } from '../paths.js';

/** A summand of the objective. It reads the nodes of its paths, adds its slopes to them, and returns its value. */
export type Term = () => number;

export const objectiveOf =
  (paths: Paths, terms: Term[]): Objective =>
  (filters, gradient) => {
    paths.forward(filters);
    const value = terms.reduce((sum, term) => sum + term(), 0);
    paths.backward(gradient);
    return value;
  };
