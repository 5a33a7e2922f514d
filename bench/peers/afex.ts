import { runProgram } from '../support/processes.js';

const SCRIPT = `
ratings <- read.csv(commandArgs(TRUE)[1], stringsAsFactors = TRUE)
within <- setdiff(names(ratings), c("participant", "rating"))
seconds <- function() sum(system.time(afex::aov_ez("participant", "rating", ratings, within = within))[1:2])
cat(median(replicate(3, seconds())))`;

export const afexAbsence = (): Promise<string | null> =>
  runProgram('Rscript', ['-e', 'library(afex)']).then(
    () => null,
    () => 'not measured: install r-cran-afex',
  );

/** CPU time of the ANOVA alone, without starting R or reading the table. */
export async function afexSeconds(csv: string): Promise<number> {
  const { stdout } = await runProgram('Rscript', [
    '-e',
    'library(afex)',
    '-e',
    SCRIPT.trim().replaceAll('\n', ';'),
    csv,
  ]);
  return Number(stdout);
}
