import type { AttributesPage, CategoryPage } from '#study/protocol';
import type { Grades } from '../session/storage.js';
import { wording } from '../wording.js';
import type { StepOf } from './method.js';

type Step = StepOf<CategoryPage | AttributesPage>;

export const withGrade = (grades: Grades, place: number, grade: number | null): Grades =>
  grades.map((other, each) => (each === place ? grade : other));

/** What the pages share that grade each sound on each of some scales. */
export const onScales = {
  initialGrades: ({ buttons, page }: Step): Grades => buttons.flatMap(() => page.scales.map(() => null)),
  missing({ page }: Step, grades: Grades): string | null {
    const open = grades.slice(page.openReference ? page.scales.length : 0).filter((grade) => grade === null);
    return open.length > 0 ? wording.scales.open(open.length) : null;
  },
};
