import type { ReactNode } from 'react';
import { Plus, X } from 'lucide-react';
import { Button } from '@/components/ui/button';
import {
  NumberField,
  SelectField,
  TextField,
  optionsOf,
  plainOptions,
} from '@/components/ui/form/fields';
import type { Binding } from '@/components/ui/form/use-draft';
import { DAY_MS, MB, SECOND_MS } from '@/engine/core/units';
import { CRITERION_LABELS, OPERATORS, type Criterion } from '@/engine/systems/onefs/terms';

const DAY_SECONDS = DAY_MS / SECOND_MS;

function startingCriterion(type: Criterion['type']): Criterion {
  if (type === 'size') return { type, operator: '>', value: String(100 * MB) };
  if (type.endsWith('_time')) return { type, operator: '>', value: String(30 * DAY_SECONDS) };
  return {
    type,
    operator: '==',
    value: type === 'path' ? '/ifs/data' : type === 'name' ? '*' : 'file',
  };
}

function CriterionFields({ value: criterion, onChange }: Binding<Criterion>): ReactNode {
  const { type, operator, value } = criterion;
  const unit =
    type === 'size'
      ? { label: 'MB', scale: 1 / MB }
      : type.endsWith('_time')
        ? { label: 'Days', scale: 1 / DAY_SECONDS }
        : null;
  const setValue = (text: string): void => onChange({ ...criterion, value: text });
  return (
    <>
      <SelectField
        label="Attribute"
        options={optionsOf(CRITERION_LABELS)}
        value={type}
        onChange={(chosen) => onChange(startingCriterion(chosen))}
      />
      <SelectField
        label="Operator"
        options={plainOptions(unit ? OPERATORS : OPERATORS.slice(0, 2))}
        value={operator}
        onChange={(chosen) => onChange({ ...criterion, operator: chosen })}
      />
      {unit ? (
        <NumberField
          {...unit}
          min={0}
          value={Number(value)}
          onChange={(number) => setValue(String(Math.round(number)))}
        />
      ) : (
        <TextField label="Value" value={value} onChange={setValue} />
      )}
    </>
  );
}

/** Groups of criteria. A file matches if it meets all those of any one group. */
export function FilterEditor({ value: groups, onChange }: Binding<Criterion[][]>): ReactNode {
  const setGroup = (at: number, group: Criterion[]): void =>
    onChange(groups.with(at, group).filter(({ length }) => length > 0));
  const isLast = groups.flat().length === 1;
  return (
    <>
      {groups.map((group, at) => (
        <fieldset key={at} className="flex flex-col gap-2 rounded-md border px-3 pt-1 pb-3">
          <legend className="px-1 font-medium">
            {at === 0 ? 'Files that meet all of these' : 'Or all of these'}
          </legend>
          {group.map((criterion, index) => (
            <div key={index} className="grid grid-cols-[12rem_6rem_1fr_auto] items-end gap-3">
              <CriterionFields
                value={criterion}
                onChange={(changed) => setGroup(at, group.with(index, changed))}
              />
              <Button
                icon={X}
                refusal={isLast ? { detail: 'A policy needs one condition.' } : null}
                onClick={() => setGroup(at, group.toSpliced(index, 1))}
              >
                Remove
              </Button>
            </div>
          ))}
          <div className="flex gap-2">
            <Button icon={Plus} onClick={() => setGroup(at, [...group, startingCriterion('size')])}>
              And
            </Button>
            {at === groups.length - 1 && (
              <Button
                icon={Plus}
                onClick={() => onChange([...groups, [startingCriterion('path')]])}
              >
                Or
              </Button>
            )}
          </div>
        </fieldset>
      ))}
    </>
  );
}
