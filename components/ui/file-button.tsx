import { useRef, type ReactNode } from 'react';
import { Button, type ButtonProps } from './button';

interface FileButtonProps extends ButtonProps {
  accept: string;
  onFile(file: File): void;
}

export function FileButton({ accept, onFile, ...button }: FileButtonProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button {...button} onClick={() => input.current!.click()} />
      <input
        ref={input}
        type="file"
        hidden
        accept={accept}
        onChange={({ target }) => {
          const file = target.files?.[0];
          // Choosing the same file again, once it is mended, must count as a change.
          target.value = '';
          if (file) onFile(file);
        }}
      />
    </>
  );
}
