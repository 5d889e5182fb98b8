import { FileKey } from "lucide-preact";
import { useRef } from "preact/hooks";
import { Button } from "../ui/button.tsx";

export function ZuliprcButton({ busy, onPick }: { busy: boolean; onPick: (file: File) => void }) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button variant="ghost" icon={FileKey} busy={busy} onClick={() => input.current?.click()}>
        Use a zuliprc file
      </Button>
      <input
        ref={input}
        type="file"
        hidden
        onChange={({ currentTarget }) => {
          const file = currentTarget.files?.[0];
          if (file) onPick(file);
          // So that the same file can be picked again once it has been mended.
          currentTarget.value = "";
        }}
      />
    </>
  );
}
