import { useEffect, useRef, useState } from 'react';
import { useRouter } from 'next/navigation';
import { useLabIdentity } from '@/components/browser/lab-context';
import { api } from '@/components/browser/queries';
import { SECOND_MS } from '@/engine/core/units';
import type { Stop } from '@/lib/protocol/tours';

const TICK_MS = 100;

interface Controls {
  isPaused: boolean;
  /** The rest of this stop is to be done without waiting. */
  isHurried: boolean;
  isOver: boolean;
}

export interface Tour {
  /** It equals the number of stops once the last has ended. */
  index: number;
  isPaused: boolean;
  isHurried: boolean;
  error: Error | null;
  control(changes: Partial<Controls>): void;
}

async function wait(ms: number, controls: { current: Controls }): Promise<void> {
  for (let left = ms; left > 0 && !controls.current.isHurried && !controls.current.isOver;) {
    await new Promise((resolve) => setTimeout(resolve, TICK_MS));
    if (!controls.current.isPaused) left -= TICK_MS;
  }
}

/** Plays the stops on the real console: it opens their pages, and sends their commands and skips. */
export function useTour(stops: Stop[]): Tour {
  const { id, home } = useLabIdentity();
  const router = useRouter();
  const controls = useRef<Controls>({ isPaused: false, isHurried: false, isOver: false });
  const [state, setState] = useState<Omit<Tour, 'control'>>({
    index: 0,
    isPaused: false,
    isHurried: false,
    error: null,
  });

  useEffect(() => {
    const update = (changes: Partial<typeof state>): void =>
      setState((before) => ({ ...before, ...changes }));
    async function play(): Promise<void> {
      await api.moveClock(id, { speed: 0 });
      for (const [index, { page, seconds, steps = [] }] of stops.entries()) {
        if (controls.current.isOver) return;
        controls.current.isHurried = false;
        update({ index, isHurried: false });
        router.replace(home + page);
        const gapMs = (seconds * SECOND_MS) / (steps.length + 1);
        await wait(gapMs, controls);
        for (const step of steps) {
          if (controls.current.isOver) return;
          await Promise.all([
            'type' in step ? api.command(id, step) : api.moveClock(id, step),
            wait(gapMs, controls),
          ]);
        }
      }
      update({ index: stops.length });
    }
    play().catch((error: Error) => update({ error }));
    const own = controls.current;
    return () => void (own.isOver = true);
  }, [id, home, router, stops]);

  return {
    ...state,
    control(changes) {
      Object.assign(controls.current, changes);
      setState((before) => ({ ...before, ...changes }));
    },
  };
}
