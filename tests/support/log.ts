import { onTestFinished, vi } from 'vitest';
import { log } from '@/lib/service/log';

export function silenceLog(): void {
  const spies = [vi.spyOn(log, 'error'), vi.spyOn(log, 'warn')].map((spy) =>
    spy.mockImplementation(() => {}),
  );
  onTestFinished(() => spies.forEach((spy) => spy.mockRestore()));
}
