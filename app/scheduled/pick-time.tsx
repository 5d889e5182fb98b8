import { useState } from "preact/hooks";
import { SECOND } from "../../sw/model/clock.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Field } from "../ui/field.tsx";
import { formatTime } from "../ui/format.ts";
import { askInOverlay } from "../ui/overlays.tsx";
import { Row } from "../ui/row.tsx";
import "./pick-time.css";
import { checkTime, presetTimes, toFieldValue } from "./times.ts";

/** Asks for a time to come, and gives it in seconds since the epoch. */
export function pickTime(title: string): Promise<number | undefined> {
  return askInOverlay<number>((answer) => <TimeDialog title={title} onAnswer={answer} />);
}

function TimeDialog({ title, onAnswer }: { title: string; onAnswer: (seconds?: number) => void }) {
  const [presets] = useState(() => presetTimes(new Date()));
  const [value, setValue] = useState(() => toFieldValue(presets[0]?.at ?? new Date()));
  const [error, setError] = useState<string>();

  function submit(): void {
    const time = checkTime(value, Date.now());
    if (typeof time === "string") setError(time);
    else onAnswer(time);
  }

  return (
    <Dialog
      title={title}
      onClose={() => onAnswer()}
      onSubmit={submit}
      footer={
        <Button type="submit" variant="primary">
          Schedule
        </Button>
      }
    >
      <ul class="pick-time-presets">
        {presets.map(({ label, at }) => (
          <Row
            title={label}
            trailing={<small>{formatTime(at)}</small>}
            onClick={() => onAnswer(at.getTime() / SECOND)}
          />
        ))}
      </ul>
      <Field
        label="Another time"
        type="datetime-local"
        value={value}
        error={error}
        onInput={({ currentTarget }) => setValue(currentTarget.value)}
      />
    </Dialog>
  );
}
