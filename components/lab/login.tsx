import type { ReactNode } from 'react';
import { useMutation, useQueryClient, useSuspenseQuery } from '@tanstack/react-query';
import { useLab } from '@/components/browser/hooks';
import { UserContext, useLabIdentity } from '@/components/browser/lab-context';
import { api, queries } from '@/components/browser/queries';
import { Button } from '@/components/ui/button';
import { TextField } from '@/components/ui/form/fields';
import { Form } from '@/components/ui/form/form';
import { useDraft } from '@/components/ui/form/use-draft';
import { ErrorNotice } from '@/components/ui/notice';
import { DEFAULT_PASSWORD, DEFAULT_USER_NAMES } from '@/engine/core/roles';
import { Bar } from './bar';

/** Asks for the emulated login where the lab wants one, and tells the console who is using it. */
export function LoginGate({ children }: { children: ReactNode }): ReactNode {
  const { loginRequired, user } = useSuspenseQuery(queries.session(useLabIdentity().id)).data;
  return loginRequired && !user ? (
    <LoginPage />
  ) : (
    <UserContext value={user}>{children}</UserContext>
  );
}

function LoginPage(): ReactNode {
  const { id, model } = useLab();
  const client = useQueryClient();
  const draft = useDraft({ username: '', password: '' });
  const logIn = useMutation({
    mutationFn: () => api.logIn(id, draft.values),
    onSuccess: (session) => client.setQueryData(queries.session(id).queryKey, session),
  });
  return (
    <>
      <title>Log in · TierLab</title>
      <Bar />
      <main className="grid flex-1 place-items-center">
        <Form
          error={logIn.error}
          onSubmit={logIn.mutate}
          className="flex w-96 flex-col gap-4 rounded-xl border bg-surface p-6 shadow-sm"
        >
          <h1 className="text-xl font-semibold">Log in to {model}</h1>
          <TextField label="User" autoComplete="username" {...draft.bind('username')} />
          <TextField
            label="Password"
            type="password"
            autoComplete="current-password"
            {...draft.bind('password')}
          />
          <ErrorNotice error={logIn.error} />
          <Button type="submit" variant="primary" busy={logIn.isPending}>
            Log In
          </Button>
          <p className="text-xs text-muted">
            This login is emulated. A new lab has the users{' '}
            {Object.values(DEFAULT_USER_NAMES).join(', ')}, each with the password{' '}
            <code className="text-ink">{DEFAULT_PASSWORD}</code>
          </p>
        </Form>
      </main>
    </>
  );
}
