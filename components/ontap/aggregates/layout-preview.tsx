import type { ReactNode } from 'react';
import { describeError } from '@/components/browser/errors';
import { Notice } from '@/components/ui/notice';
import type { LayoutPreview } from '@/engine/systems/ontap/commands/layout';
import { RAID_LABELS } from '@/engine/systems/ontap/terms';
import { RaidGroups } from './raid-groups';

export function PlannedGroups({
  preview: { groups, raidType },
}: {
  preview: LayoutPreview;
}): ReactNode {
  return (
    <RaidGroups
      groups={groups.map(({ name, isNew, storagePool, disks }) => ({
        name,
        disks,
        note: [
          isNew ? 'new' : 'existing',
          RAID_LABELS[raidType],
          storagePool && `from ${storagePool}`,
        ]
          .filter(Boolean)
          .join(', '),
      }))}
    />
  );
}

/** What a choice of disks would come to, or why it cannot be made. `children` are its figures. */
export function LivePreview({
  preview,
  error,
  children,
}: {
  preview?: LayoutPreview;
  error: Error | null;
  children: ReactNode;
}): ReactNode {
  return (
    <div role="status" aria-label="Preview" className="flex flex-col gap-3 rounded-md border p-3">
      {error ? (
        <Notice tone="info">{describeError(error)}</Notice>
      ) : (
        preview && (
          <>
            <div className="flex flex-wrap gap-x-8 gap-y-2">{children}</div>
            <PlannedGroups preview={preview} />
          </>
        )
      )}
    </div>
  );
}
