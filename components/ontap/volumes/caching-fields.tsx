import type { ReactNode } from 'react';
import { FieldGrid, SelectField, optionsOf, plainOptions } from '@/components/ui/form/fields';
import type { Binding } from '@/components/ui/form/use-draft';
import {
  CACHING_POLICIES,
  describePolicy,
  type CachingPolicy,
  type Retention,
} from '@/engine/systems/ontap/terms';

const RETENTION_HINTS: Record<Retention, string> = {
  low: 'Its cold blocks are the first to go.',
  normal: 'Its cold blocks survive one more pass of the scanner.',
  high: 'Its cold blocks survive two more passes of the scanner.',
};

export function CachingFields({
  policy,
  retention,
}: {
  policy: Binding<CachingPolicy>;
  retention: Binding<Retention>;
}): ReactNode {
  return (
    <FieldGrid>
      <SelectField
        label="Caching policy"
        hint={describePolicy(policy.value)}
        options={plainOptions(CACHING_POLICIES)}
        {...policy}
      />
      <SelectField
        label="Cache retention"
        hint={RETENTION_HINTS[retention.value]}
        options={optionsOf({ low: 'Low', normal: 'Normal', high: 'High' })}
        {...retention}
      />
    </FieldGrid>
  );
}
