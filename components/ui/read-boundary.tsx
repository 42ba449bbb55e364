import { Component, Suspense, useEffect, type ReactNode } from 'react';
import { useQueryClient } from '@tanstack/react-query';
import { forgetFailedReads } from '@/components/browser/queries';
import { ApiError } from '@/lib/client/api';
import { Button } from './button';
import { Notice } from './notice';

export interface ReadFailureProps {
  error: Error;
  reset(): void;
}

/** Why a read failed. Trying again, or coming back later, asks the server afresh. */
export function ReadFailure({ error, reset }: ReadFailureProps): ReactNode {
  const client = useQueryClient();
  useEffect(() => () => forgetFailedReads(client), [client]);
  const retry = (): void => {
    forgetFailedReads(client);
    reset();
  };
  return (
    <>
      <Notice tone="bad">{error.message}</Notice>
      <div>
        <Button onClick={retry}>Try again</Button>
      </div>
    </>
  );
}

interface ReadBoundaryProps {
  loading?: ReactNode;
  /** Puts the failure in a frame, where the children would have brought their own. */
  around?(failure: ReactNode): ReactNode;
  children: ReactNode;
}

/** Waits for its children's reads, and keeps a refused one from taking down what is around it. */
export class ReadBoundary extends Component<ReadBoundaryProps, { error: Error | null }> {
  override state: { error: Error | null } = { error: null };

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    const { loading, around = (failure) => failure, children } = this.props;
    const { error } = this.state;
    if (!error) return <Suspense fallback={loading}>{children}</Suspense>;
    if (!(error instanceof ApiError)) throw error;
    return around(<ReadFailure error={error} reset={() => this.setState({ error: null })} />);
  }
}
