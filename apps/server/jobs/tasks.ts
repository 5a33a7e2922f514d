/** What can run in a process of its own. Each is loaded only there, and only when asked for. */
export const tasks = {
  propose: async () => (await import('../library/tasks/propose.js')).propose,
  examine: async () => (await import('../library/tasks/examine.js')).examine,
  listen: async () => (await import('../library/tasks/listen.js')).listen,
  operate: async () => (await import('../library/tasks/operate.js')).operate,
  prepare: async () => (await import('../library/tasks/prepare.js')).prepare,
  readConfig: async () => (await import('../webmushra/tasks.js')).readConfig,
  importConfig: async () => (await import('../webmushra/tasks.js')).importConfig,
};

export type TaskName = keyof typeof tasks;
type TaskOf<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>;
export type TaskInput<Name extends TaskName> = Parameters<TaskOf<Name>>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<TaskOf<Name>>>;
