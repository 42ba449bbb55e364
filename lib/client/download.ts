import { slugOf } from '@/lib/labs/lab';

export function downloadFile(content: Uint8Array | string, name: string, extension: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content as BlobPart]));
  link.download = `${slugOf(name)}.${extension}`;
  link.click();
  URL.revokeObjectURL(link.href);
}
