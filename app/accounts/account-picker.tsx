import { accounts } from "../state/device.ts";
import { accountHref } from "../state/location.ts";
import { Row } from "../ui/row.tsx";
import { Lobby } from "./lobby.tsx";

export function AccountPicker() {
  return (
    <Lobby title="Your accounts" footer={<a href="#login">Add an account</a>}>
      <ul>
        {accounts.value?.map(({ id, realmName, email }) => (
          <Row key={id} title={realmName} detail={email} href={accountHref(id)} />
        ))}
      </ul>
    </Lobby>
  );
}
