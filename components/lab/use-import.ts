import { useRouter } from 'next/navigation';
import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import { api } from '@/components/browser/queries';
import { ApiError } from '@/lib/client/api';
import { consolePath, type Lab } from '@/lib/protocol/lab';

/** Makes a lab from an exported file, and opens it. A refusal names the file. */
export function useImport(): UseMutationResult<Lab, Error, File> {
  const router = useRouter();
  return useMutation({
    mutationFn: (file: File) =>
      api.importLab(file).catch((error: unknown) => {
        throw error instanceof ApiError
          ? new ApiError({ ...error.problem, detail: `${file.name}: ${error.message}` })
          : error;
      }),
    onSuccess: (lab) => router.push(consolePath(lab)),
  });
}
