import type { ReactNode } from 'react';
import { AskToDiscard } from '@/components/ui/dialog/dialog';
import { Tabs } from '@/components/ui/tabs';

/** The General and Advanced tabs of one form. Its values live above them, so changing tab loses nothing. */
export function TabbedFields({
  general,
  advanced,
}: {
  general: ReactNode;
  advanced: ReactNode;
}): ReactNode {
  return (
    <AskToDiscard value={null}>
      <div className="-m-5 grow">
        <Tabs
          label="Settings"
          place="dialog"
          tabs={[
            { id: 'general', label: 'General', content: general },
            { id: 'advanced', label: 'Advanced', content: advanced },
          ]}
        />
      </div>
    </AskToDiscard>
  );
}
