/**
 * Joins launchers of one engine into one that runs a test file in each at the same time. Tabs of one browser
 * would not do: those in the background get no animation frames, and all share the cookies and the cache.
 */
export function sideBySide(launchers) {
  const launcherOf = new Map();
  const [first] = launchers;
  return {
    name: first.name,
    type: first.type,
    concurrency: launchers.length,
    initialize: (...parameters) => Promise.all(launchers.map((launcher) => launcher.initialize(...parameters))),
    startSession(id, url) {
      const busy = [...launcherOf.values()];
      // None is free only if a session has hung as it stopped.
      const launcher = launchers.find((candidate) => !busy.includes(candidate)) ?? first;
      launcherOf.set(id, launcher);
      return launcher.startSession(id, url);
    },
    stopSession: (id) =>
      launcherOf
        .get(id)
        .stopSession(id)
        .finally(() => launcherOf.delete(id)),
    isActive: (id) => launcherOf.has(id),
    getBrowserUrl: (id) => launcherOf.get(id).getBrowserUrl(id),
    startDebugSession: (id, url) => first.startDebugSession(id, url),
    stop: () => Promise.all(launchers.map((launcher) => launcher.stop())),
  };
}
