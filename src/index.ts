export { check, updateBaseline } from './gate/check.ts';
export { defineConfig, type Config } from './gate/config.ts';
export type { CheckOptions } from './gate/options.ts';
export type { Limits } from './limits.ts';
export { SetupError, type Problem, type ProblemKind, type Severity } from './problem.ts';
export { formatReport, type ReportFormat } from './report/formats.ts';
export { passes, type Report } from './report/report.ts';
