import { CircleAlert } from "lucide-preact";
import { describeError } from "../../sw/api/errors.ts";
import { NewerDatabaseError } from "../../sw/store/database.ts";
import { isWorkerSupported } from "../link/registration.ts";
import { Unsupported } from "../login/unsupported.tsx";
import { loadDevice, storageFailure } from "../state/device.ts";
import { UpdateButton } from "../status/update-button.tsx";
import { Button } from "../ui/button.tsx";
import { Notice } from "../ui/notice.tsx";
import { Lobby } from "./lobby.tsx";

/** The whole page, while not even the list of accounts can be read. */
export function StorageFailure() {
  const error = storageFailure.value;
  if (!isWorkerSupported) return <Unsupported />;
  if (error instanceof NewerDatabaseError) {
    return (
      <Lobby title="Bulb needs an update">
        <UpdateNeeded error={error} />
      </Lobby>
    );
  }
  return (
    <Lobby title="Bulb cannot open its storage">
      <Notice tone="error" icon={CircleAlert}>
        {describeError(error)}
      </Notice>
      <p>
        Let this site store data in the browser’s settings, and check that the disk has room. If it
        still fails, restart the browser.
      </p>
      <Button variant="primary" block onClick={() => void loadDevice()}>
        Try again
      </Button>
    </Lobby>
  );
}

export function UpdateNeeded({ error }: { error: NewerDatabaseError }) {
  return (
    <>
      <p role="alert">{error.message} Nothing has been changed or lost.</p>
      <UpdateButton variant="primary" block />
    </>
  );
}
