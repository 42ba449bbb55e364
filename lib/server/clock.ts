import type { WallClock } from '@/lib/worker/wall-clock';

export const nodeClock: WallClock = {
  now: () => Date.now(),
  elapsedMs: () => performance.now(),
  soon: (task) => void setImmediate(task),
  after(ms, task) {
    const timer = setTimeout(task, ms).unref();
    return () => clearTimeout(timer);
  },
};
