import { createContext, use, useState, type ReactNode } from 'react';
import { useCommand, useUntypedView, type CommandMutation } from '@/components/browser/hooks';
import { Button, type Reason } from '@/components/ui/button';
import { CONTROL, Select } from '@/components/ui/form/fields';
import { ErrorNotice } from '@/components/ui/notice';
import { HealthStatus } from '@/components/ui/status';
import { toastDone } from '@/components/ui/toaster';
import type { Health } from '@/engine/core/alerts';
import type { AnyCommand } from '@/lib/protocol/systems';

const Sender = createContext<CommandMutation<AnyCommand> | null>(null);

/** A system's own faults, under its health. */
export function FaultList({ children }: { children: ReactNode }): ReactNode {
  const { health } = useUntypedView<{ health: Health }>('system');
  const mutation = useCommand<AnyCommand>();
  return (
    <Sender value={mutation}>
      <div role="status" className="flex gap-2">
        <span className="shrink-0 text-muted">System status</span>{' '}
        <HealthStatus health={health} explained />
      </div>
      <div className="divide-y rounded-lg border">{children}</div>
      <ErrorNotice error={mutation.error} />
    </Sender>
  );
}

interface Wording {
  title: string;
  effect: string;
  button: string;
}

interface Strike<Input> {
  command: Input;
  /** Announced once it has been accepted. */
  done: string;
  refusal?: Reason;
}

export function Fault<Input extends AnyCommand>(
  props: Wording & Partial<Strike<Input>> & { children?: ReactNode },
): ReactNode {
  const { title, effect, button, command, done, refusal, children } = props;
  const mutation = use(Sender)!;
  return (
    <div className="flex items-center gap-2 px-3 py-2">
      <div className="flex-1">
        <h3 className="font-medium">{title}</h3>
        <p className="text-xs text-muted">{effect}</p>
      </div>
      {children}
      <Button
        className="w-40"
        refusal={refusal}
        busy={mutation.isPending}
        onClick={() => mutation.mutate(command!, { onSuccess: () => toastDone(done!) })}
      >
        {button}
      </Button>
    </div>
  );
}

interface ChosenFaultProps<Item, Input> extends Wording {
  /** Of the list to choose from. */
  label: string;
  items: Item[];
  describe?(item: Item): string;
  /** Why it cannot be used while there are no items. */
  none: string;
  strike(item: Item): Strike<Input>;
}

/** A fault in one of several objects. */
export function ChosenFault<Item extends { id: string; name: string }, Input extends AnyCommand>(
  props: ChosenFaultProps<Item, Input>,
): ReactNode {
  const { label, items, describe = ({ name }) => name, none, strike, ...wording } = props;
  const [wanted, setWanted] = useState('');
  const chosen = items.find(({ id }) => id === wanted) ?? items.at(0);
  if (!chosen) return <Fault {...wording} refusal={{ detail: none }} />;
  return (
    <Fault {...wording} {...strike(chosen)}>
      <Select<string>
        aria-label={label}
        className={`${CONTROL} w-80`}
        options={items.map((item) => ({ value: item.id, label: describe(item) }))}
        value={chosen.id}
        onChange={setWanted}
      />
    </Fault>
  );
}

export function DriveReplacement({
  failed,
  effect,
}: {
  failed: { id: string; name: string }[];
  effect: string;
}): ReactNode {
  return (
    <ChosenFault
      title="Drive replacement"
      effect={effect}
      button="Replace Drive"
      label="Drive to replace"
      items={failed}
      none="No drive has failed."
      strike={({ id, name }) => ({
        command: { type: 'drive.replace', drive: id },
        done: `${name} has been replaced.`,
      })}
    />
  );
}
