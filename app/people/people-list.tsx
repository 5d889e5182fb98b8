import { useState } from "preact/hooks";
import { byName } from "../../sw/model/channel-groups.ts";
import { useAccount } from "../state/accounts.ts";
import { Button } from "../ui/button.tsx";
import { Row } from "../ui/row.tsx";
import "./people.css";
import { openProfile } from "./profile.tsx";
import { UserAvatar } from "./user-avatar.tsx";
import { nameUnlessMuted, userName } from "./user-name.ts";

/** Thousands can have read one announcement. */
const PAGE = 100;

/** Some people by name, each of whom opens their profile. */
export function PeopleList({ userIds }: { userIds: readonly number[] }) {
  const account = useAccount();
  const [limit, setLimit] = useState(PAGE);
  const people = userIds.map((id) => ({ id, name: userName(account, id) })).sort(byName);
  return (
    <>
      <ul class="people-list">
        {people.slice(0, limit).map(({ id }) => {
          const isMuted = account.muting.mutedUserIds.has(id);
          return (
            <Row
              key={id}
              title={nameUnlessMuted(account, id)}
              muted={isMuted}
              leading={!isMuted && <UserAvatar userId={id} size={28} presence />}
              onClick={(event) => void openProfile(account, id, event.currentTarget as Element)}
            />
          );
        })}
      </ul>
      {people.length > limit && <Button onClick={() => setLimit(limit + PAGE)}>Show more</Button>}
    </>
  );
}
