import { useState } from "preact/hooks";
import { withoutAttachment } from "../../../sw/model/attachments.ts";
import { useAccount } from "../../state/accounts.ts";
import { tryWrite } from "../../state/try-write.ts";
import { Notice } from "../../ui/notice.tsx";
import { applyEdit, insertion, type EditedText } from "../edits.ts";
import { useListener } from "../use-listener.ts";
import { Dismiss } from "../warnings.tsx";
import { attach, detach } from "./attach.ts";
import { AttachedFiles } from "./attached-files.tsx";

/** Takes files that are picked, pasted into `field` or dropped on `zone`. */
export function useAttachments(
  field: HTMLTextAreaElement,
  text: EditedText,
  zone: HTMLElement | null,
) {
  const account = useAccount();
  const [refusals, setRefusals] = useState<readonly string[]>([]);
  const unlink = (fileId: string) => text.set(withoutAttachment(text.value.peek(), fileId));

  function add(files: readonly File[]): void {
    const { links, refusals, failures } = attach(account, files);
    setRefusals(refusals);
    // After the selection and not in its place: a file never replaces words.
    const { value, selectionEnd } = field;
    if (links)
      applyEdit(
        field,
        insertion({ value, selectionStart: selectionEnd, selectionEnd }, links, "\n"),
      );
    void failures.then((failed) => {
      for (const { fileId } of failed) void unlink(fileId);
      if (failed.length > 0) setRefusals([...refusals, ...failed.map(({ reason }) => reason)]);
    });
  }

  useListener(field, "paste", (event) => {
    const { files = [], types = [] } = event.clipboardData ?? {};
    // Office programs put a picture of the copied text beside the text itself.
    if (files.length === 0 || (types.includes("text/plain") && types.includes("text/html"))) return;
    event.preventDefault();
    add([...files]);
  });

  const card = field.parentElement;
  const carriesFiles = ({ dataTransfer, target }: DragEvent) =>
    !!dataTransfer?.types.includes("Files") &&
    // An editor inside the zone takes its own drops.
    (zone === card || !(target instanceof Element && target.closest(".editor")));
  useListener(zone, "dragover", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    card?.toggleAttribute("data-dropping", true);
  });
  useListener(zone, "dragleave", () => card?.removeAttribute("data-dropping"));
  useListener(zone, "drop", (event) => {
    card?.removeAttribute("data-dropping");
    if (!carriesFiles(event)) return;
    event.preventDefault();
    add([...(event.dataTransfer?.files ?? [])]);
  });

  async function remove(fileId: string): Promise<void> {
    field.focus();
    await unlink(fileId);
    await tryWrite(detach(account, fileId), "The file could not be removed.");
  }

  return {
    add,
    refusal: refusals.length > 0 && (
      <Notice tone="error" action={<Dismiss onClick={() => setRefusals([])} />}>
        {refusals.join(" ")}
      </Notice>
    ),
    chips: <Chips text={text} onRemove={(fileId) => void remove(fileId)} />,
  };
}

/** Apart, so that a key press renders only this. */
function Chips({ text, onRemove }: { text: EditedText; onRemove: (fileId: string) => void }) {
  return <AttachedFiles markdown={text.value.value} onRemove={onRemove} />;
}
