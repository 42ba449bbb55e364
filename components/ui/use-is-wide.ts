import { useCallback, useSyncExternalStore } from 'react';

/** Tailwind's `xl`. */
const WIDE_REM = 80;

export function useIsWide(rem = WIDE_REM): boolean {
  const condition = `(min-width: ${rem}rem)`;
  const subscribe = useCallback(
    (onChange: () => void) => {
      const query = matchMedia(condition);
      query.addEventListener('change', onChange);
      return () => query.removeEventListener('change', onChange);
    },
    [condition],
  );
  return useSyncExternalStore(
    subscribe,
    () => matchMedia(condition).matches,
    () => true,
  );
}
