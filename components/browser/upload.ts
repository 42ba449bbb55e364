import { ApiError, tracesPath } from '@/lib/client/api';
import type { Trace } from '@/lib/protocol/trace';
import type { TraceOptions } from '@/lib/protocol/trace-options';

/** By XMLHttpRequest, since fetch does not say how much it has sent. */
export function uploadTrace(
  file: File,
  options: TraceOptions & { name: string },
  { onProgress, signal }: { onProgress(share: number): void; signal: AbortSignal },
): Promise<Trace> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open('POST', `/api/v1${tracesPath(options)}`);
    request.setRequestHeader('Content-Type', 'application/octet-stream');
    request.responseType = 'json';
    request.upload.onprogress = ({ loaded, total }) => onProgress(loaded / (total || 1));
    request.onloadend = () => {
      if (request.status === 201) resolve(request.response);
      else
        reject(
          request.response?.code ? new ApiError(request.response) : new Error('The upload failed.'),
        );
    };
    signal.addEventListener('abort', () => request.abort());
    request.send(file);
  });
}
