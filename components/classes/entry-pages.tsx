'use client';

import { useState, type ReactNode } from 'react';
import { useParams, useRouter } from 'next/navigation';
import { useMutation, useQuery } from '@tanstack/react-query';
import { api } from '@/components/browser/queries';
import { PlainPage } from '@/components/lab/plain-page';
import { Button } from '@/components/ui/button';
import { TextField } from '@/components/ui/form/fields';
import { Form } from '@/components/ui/form/form';
import { Loading } from '@/components/ui/layout';
import { Link } from '@/components/ui/link';
import { ErrorNotice, Notice } from '@/components/ui/notice';

interface OneFieldFormProps {
  label: string;
  hint: string;
  type?: 'password';
  button: string;
  send(text: string): Promise<unknown>;
  then: string;
}

function OneFieldForm({ button, send, then, ...field }: OneFieldFormProps): ReactNode {
  const router = useRouter();
  const [text, setText] = useState('');
  const submit = useMutation({
    mutationFn: () => send(text),
    onSuccess: () => router.replace(then),
  });
  return (
    <Form
      error={submit.error}
      onSubmit={submit.mutate}
      className="flex flex-col gap-4 rounded-lg border bg-surface p-5"
    >
      <TextField {...field} value={text} onChange={setText} />
      <ErrorNotice error={submit.error} />
      <Button type="submit" variant="primary" busy={submit.isPending || submit.isSuccess}>
        {button}
      </Button>
    </Form>
  );
}

export function SignInPage(): ReactNode {
  return (
    <PlainPage title="Sign in" isNarrow>
      <p className="text-muted">
        If you are here for a class, follow the link that your instructor gave you.
      </p>
      <OneFieldForm
        label="Instructor's token"
        hint="The server prints where to find it as it starts."
        type="password"
        button="Sign in"
        send={(token) => api.classes.signIn(token)}
        then="/classes"
      />
    </PlainPage>
  );
}

export function JoinPage(): ReactNode {
  const { code } = useParams<{ code: string }>();
  const { data, error } = useQuery({
    queryKey: ['invitation', code],
    queryFn: () => api.classes.invitation(code),
    staleTime: 0,
  });
  return (
    <PlainPage title={data ? `Join ${data.name}` : 'Join a class'} isNarrow>
      <ErrorNotice error={error} />
      {!data && !error && <Loading />}
      {data?.hasJoined && (
        <Notice tone="info">
          You are in this class already. <Link to="/learn">Go to your exercises</Link>
        </Notice>
      )}
      {data?.hasJoined === false && (
        <OneFieldForm
          label="Your name"
          hint="The instructor will see it. Your labs are tied to this browser."
          button="Join"
          send={(name) => api.classes.join(code, name)}
          then="/learn"
        />
      )}
    </PlainPage>
  );
}

/** The front of a kiosk, for whatever may not be a person. A place is taken only by the button. */
export function WelcomePage(): ReactNode {
  const router = useRouter();
  const start = useMutation({
    mutationFn: () => api.classes.startVisit(),
    onSuccess: ({ path }) => router.replace(path),
  });
  return (
    <PlainPage title="Try a storage array" isNarrow>
      <div className="flex flex-col gap-4 rounded-lg border bg-surface p-5">
        <p>
          You get a simulated array of your own, with its console. Change whatever you like: no
          other visitor sees it, and it is deleted after your visit.
        </p>
        <ErrorNotice error={start.error} />
        <Button
          variant="primary"
          busy={start.isPending || start.isSuccess}
          onClick={() => start.mutate()}
        >
          Start
        </Button>
      </div>
    </PlainPage>
  );
}
