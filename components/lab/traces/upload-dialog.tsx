import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { FolderOpen } from 'lucide-react';
import { setParams } from '@/components/browser/location';
import { queries } from '@/components/browser/queries';
import { toolParams } from '@/components/browser/tools';
import { uploadTrace } from '@/components/browser/upload';
import { Progress } from '@/components/ui/bars';
import type { Reason } from '@/components/ui/button';
import { FormDialog } from '@/components/ui/dialog/form-dialog';
import { FileButton } from '@/components/ui/file-button';
import { Checkbox } from '@/components/ui/form/choices';
import { FieldGrid, SelectField, TextField, plainOptions } from '@/components/ui/form/fields';
import { useDraft } from '@/components/ui/form/use-draft';
import { Section } from '@/components/ui/layout';
import { formatBytes } from '@/engine/core/units';
import { formatPercent } from '@/lib/protocol/format';
import { cutName } from '@/lib/protocol/lab';
import {
  LARGEST_TRACE_BYTES,
  SIZE_UNIT_BYTES,
  TIME_UNIT_MS,
  TRACE_FORMATS,
  flagOf,
  type TraceOptions,
} from '@/lib/protocol/trace-options';

const CHOICES = [
  { name: 'format', label: 'Format', values: TRACE_FORMATS },
  { name: 'timeUnit', label: 'Time unit', values: Object.keys(TIME_UNIT_MS) },
  { name: 'readValue', label: 'Digit that means a read', values: ['0', '1'] },
  { name: 'offsetUnit', label: 'Offset unit', values: Object.keys(SIZE_UNIT_BYTES) },
  { name: 'sizeUnit', label: 'Size unit', values: Object.keys(SIZE_UNIT_BYTES) },
] as const;

const LARGEST = formatBytes(LARGEST_TRACE_BYTES);

const UNSET = {
  format: '',
  timeUnit: '',
  readValue: '',
  offsetUnit: '',
  sizeUnit: '',
  columns: '',
  skipBadLines: false,
};

function refusalOf(file: File | null): Reason {
  if (!file) return { detail: 'Choose a file first.' };
  return file.size > LARGEST_TRACE_BYTES
    ? { detail: `It is over ${LARGEST}. Pack it with zstd, or use the command line.` }
    : null;
}

export function UploadDialog({ onClose }: { onClose(): void }): ReactNode {
  const client = useQueryClient();
  const [file, setFile] = useState<File | null>(null);
  const [sent, setSent] = useState(0);
  const draft = useDraft(UNSET);
  const running = useRef<AbortController>(null);
  useEffect(() => () => running.current?.abort(), []);

  const upload = useMutation({
    mutationFn(chosen: File) {
      setSent(0);
      running.current = new AbortController();
      const options = { ...(draft.changes as TraceOptions), name: cutName(chosen.name) };
      return uploadTrace(chosen, options, { onProgress: setSent, signal: running.current.signal });
    },
    async onSuccess({ id }) {
      await client.invalidateQueries({ queryKey: queries.traces().queryKey });
      setParams(toolParams('traces', id), { replace: true });
    },
  });

  return (
    <FormDialog
      title="Upload Trace"
      size="medium"
      submitLabel="Upload"
      refusal={refusalOf(file)}
      onSubmit={() => upload.mutate(file!)}
      onClose={onClose}
      error={upload.error}
      busy={upload.isPending}
    >
      <div className="flex items-center gap-3">
        <FileButton icon={FolderOpen} accept="" busy={upload.isPending} onFile={setFile}>
          Choose File
        </FileButton>
        <p className="min-w-0 wrap-anywhere text-muted">
          {file
            ? `${file.name}, ${formatBytes(file.size)}`
            : `Plain, gzip or zstd, up to ${LARGEST}.`}
        </p>
      </div>
      <Section title="If the file does not say">
        <FieldGrid columns={3}>
          {CHOICES.map(({ name, label, values }) => (
            <SelectField
              key={name}
              label={label}
              hint={flagOf(name)}
              options={[{ value: '', label: 'Detect' }, ...plainOptions<string>(values)]}
              {...draft.bind(name)}
            />
          ))}
        </FieldGrid>
        <TextField
          label="Columns of a CSV file"
          hint="--columns, by number or heading: time=1,op=Type,offset=3,size=4,volume=5"
          {...draft.bind('columns')}
        />
        <Checkbox
          label="Skip bad lines, and count them"
          hint="--skip-bad-lines"
          {...draft.bind('skipBadLines')}
        />
      </Section>
      {upload.isPending && (
        <div className="flex flex-col gap-1.5">
          <p className="text-muted">
            {sent < 1 ? `Uploading and reading: ${formatPercent(sent)}` : 'Reading the last of it…'}
          </p>
          <Progress label="Upload progress" percent={sent < 1 ? Math.floor(100 * sent) : null} />
        </div>
      )}
    </FormDialog>
  );
}
