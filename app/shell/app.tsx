import { AccountContext, currentAccount } from "../state/accounts.ts";
import { Overlays } from "../ui/overlays.tsx";
import { Frame } from "./frame.tsx";

export function App() {
  const account = currentAccount.value;
  return (
    <AccountContext.Provider value={account}>
      {account?.hasData && <Frame key={account.id} />}
      <Overlays />
    </AccountContext.Provider>
  );
}
