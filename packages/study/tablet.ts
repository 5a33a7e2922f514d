// What the rating pages run of this package. It is free of zod and YAML, which would not fit their budget.
export { type Language, languageOf, languages } from './languages/index.js';
export { type AnswerFault, answerFault, maxLengthOf, tidyAnswers } from './pages/question.js';
