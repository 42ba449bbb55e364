import { createContext, use, useEffect, useRef, type ReactNode } from 'react';
import { useCommand } from '@/components/browser/hooks';
import { ApiError } from '@/lib/client/api';
import type { AnyCommand } from '@/lib/protocol/systems';
import { Button } from '../button';
import { ErrorNotice } from '../notice';
import { toastDone } from '../toaster';
import type { Draft } from './use-draft';

/** The name of the field that the server refused, so that its control can show it. */
export const RefusedField = createContext<string | undefined>(undefined);

/** Lets a form tell the dialog around it not to close without asking. */
export const UnsavedChanges = createContext<(hasChanges: boolean) => void>(() => {});

function refusedField(error: Error | null): string | undefined {
  return error instanceof ApiError ? error.problem.field?.split('.')[0] : undefined;
}

interface FormProps {
  error: Error | null;
  onSubmit(): void;
  className?: string;
  children: ReactNode;
}

export function Form({ error, onSubmit, className, children }: FormProps): ReactNode {
  const form = useRef<HTMLFormElement>(null);
  // The refusal comes after the fields, which may be more than the window can show.
  useEffect(() => {
    if (error) form.current!.querySelector('[role=alert]')?.scrollIntoView({ block: 'nearest' });
  }, [error]);
  return (
    <form
      ref={form}
      className={className}
      onSubmit={(event) => {
        event.preventDefault();
        // React passes events up through portals, and so to the form of a dialog beneath.
        event.stopPropagation();
        onSubmit();
      }}
    >
      <RefusedField value={refusedField(error)}>{children}</RefusedField>
    </form>
  );
}

interface ApplyFormProps<Input> {
  draft: Pick<Draft<object>, 'isChanged' | 'reset'>;
  command: Input;
  children: ReactNode;
}

/** Settings of an existing object, with an Apply button. */
export function ApplyForm<Input extends AnyCommand>({
  draft,
  command,
  children,
}: ApplyFormProps<Input>): ReactNode {
  const mutation = useCommand<Input>();
  const reportUnsaved = use(UnsavedChanges);
  useEffect(() => {
    reportUnsaved(draft.isChanged);
    return () => reportUnsaved(false);
  }, [reportUnsaved, draft.isChanged]);

  const apply = (): void =>
    mutation.mutate(command, {
      onSuccess({ warnings }) {
        draft.reset();
        toastDone(['Changes applied.', ...warnings].join(' '));
      },
    });

  return (
    <Form error={mutation.error} onSubmit={apply} className="flex flex-col gap-4">
      {children}
      <ErrorNotice error={mutation.error} />
      <div>
        <Button
          type="submit"
          variant="primary"
          runs={command.type}
          busy={mutation.isPending}
          refusal={draft.isChanged ? null : { detail: 'Nothing has been changed.' }}
        >
          Apply
        </Button>
      </div>
    </Form>
  );
}
