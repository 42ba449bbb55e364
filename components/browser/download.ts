import { toCsv, type CsvRow } from '@/lib/client/csv';
import { slugOf } from '@/lib/protocol/lab';

export function downloadFile(content: Uint8Array | string, name: string, extension: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content as BlobPart]));
  link.download = `${slugOf(name)}.${extension}`;
  link.click();
  URL.revokeObjectURL(link.href);
}

export async function downloadCsv(title: string, rows: CsvRow[]): Promise<void> {
  downloadFile(await toCsv(rows), title, 'csv');
}
