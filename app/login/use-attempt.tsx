import { CircleAlert } from "lucide-preact";
import { useRef, useState } from "preact/hooks";
import { Notice } from "../ui/notice.tsx";
import { LoginProblem } from "./problems.ts";

/** Runs one step of logging in at a time, and keeps which is running and why the last failed. */
export function useAttempt<Name extends string>() {
  const [running, setRunning] = useState<Name>();
  const [problem, setProblem] = useState<LoginProblem>();
  const isBusy = useRef(false);

  function attempt(name: Name, step: () => Promise<unknown>): void {
    if (isBusy.current) return;
    isBusy.current = true;
    setRunning(name);
    setProblem(undefined);
    void step()
      .catch((error: unknown) => {
        if (!(error instanceof LoginProblem)) throw error;
        setProblem(error);
      })
      .finally(() => {
        isBusy.current = false;
        setRunning(undefined);
      });
  }

  return { attempt, running, problem, clearProblem: () => setProblem(undefined) };
}

export function ProblemNotice({ problem }: { problem: LoginProblem | undefined }) {
  if (!problem) return null;
  const { message, nextStep, link } = problem;
  return (
    <Notice tone="error" icon={CircleAlert}>
      <strong>{message}</strong> {nextStep}{" "}
      {link && (
        <a href={link.href} target="_blank" rel="noreferrer">
          {link.label}
        </a>
      )}
    </Notice>
  );
}
