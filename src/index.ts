export { check, type CheckOptions } from './gate/check.ts';
export type { Limits } from './limits.ts';
export { SetupError, type Problem, type ProblemKind, type Severity } from './problem.ts';
export { formatReport, type ReportFormat } from './report/formats.ts';
export { passes, type Report } from './report/report.ts';
