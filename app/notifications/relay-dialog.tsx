import { useState } from "preact/hooks";
import { describeError } from "../../sw/api/errors.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Field } from "../ui/field.tsx";
import { askInOverlay } from "../ui/overlays.tsx";
import { fetchVapidKey, readRelayAddress } from "./relay-config.ts";

/** Asks for a relay that serves `server`. Dismissing the question gives `undefined`. */
export function askForRelay(server: string): Promise<string | undefined> {
  return askInOverlay<string>((answer) => <RelayDialog server={server} onAnswer={answer} />);
}

function RelayDialog({ server, onAnswer }: { server: string; onAnswer: (relay?: string) => void }) {
  const [typed, setTyped] = useState("");
  const [error, setError] = useState<string>();
  const [isChecking, setChecking] = useState(false);

  async function check() {
    setError(undefined);
    setChecking(true);
    try {
      const relay = readRelayAddress(typed);
      await fetchVapidKey(relay, server);
      onAnswer(relay);
    } catch (thrown) {
      setError(describeError(thrown));
      setChecking(false);
    }
  }

  const footer = (
    <>
      <Button onClick={() => onAnswer()}>Cancel</Button>
      <Button type="submit" variant="primary" busy={isChecking}>
        Next
      </Button>
    </>
  );
  return (
    <Dialog
      title="Use a relay"
      footer={footer}
      onClose={() => onAnswer()}
      onSubmit={() => void check()}
    >
      <Field
        label="Relay address"
        hint={`Where the bulb command runs for ${new URL(server).host}. It is told nothing yet.`}
        placeholder="bulb.example.com"
        inputMode="url"
        autocapitalize="none"
        spellcheck={false}
        autofocus
        value={typed}
        error={error}
        onInput={(event) => setTyped(event.currentTarget.value)}
      />
    </Dialog>
  );
}
