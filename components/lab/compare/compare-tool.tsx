import type { ReactNode } from 'react';
import { closeTool, useToolItem } from '@/components/browser/tools';
import { CloseFooter, Dialog } from '@/components/ui/dialog/dialog';
import { Tabs } from '@/components/ui/tabs';
import { ComparisonForm } from './comparison-form';
import { ResultDialog } from './result-dialog';

export function CompareTool(): ReactNode {
  const comparisonId = useToolItem();
  return (
    <>
      <Dialog title="Compare" size="wide" onClose={closeTool}>
        <Tabs
          label="Kind of comparison"
          place="tool"
          tabs={[
            { id: 'labs', label: 'Side by Side', content: <ComparisonForm /> },
            { id: 'sizing', label: 'Sizing Curve', content: <ComparisonForm isSizing /> },
          ]}
        />
        <CloseFooter onClose={closeTool} />
      </Dialog>
      {comparisonId && <ResultDialog key={comparisonId} id={comparisonId} />}
    </>
  );
}
