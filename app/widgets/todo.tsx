import { ListChecks } from "lucide-preact";
import type { TodoList } from "../../sw/model/widgets.ts";
import { useChoice } from "../ui/use-choice.ts";
import { ItemAdder, WidgetTitle, type WidgetControls } from "./parts.tsx";

/** "Cut paper: forty sheets" is a task and its description, as in the /todo command. */
function splitTask(typed: string) {
  const [task = "", ...description] = typed.split(/(?<=\S)\s*: /);
  return { task, desc: description.join(": ").trim() };
}

export function TodoView({ list, isOpen, isAuthor, send }: WidgetControls & { list: TodoList }) {
  return (
    <>
      <WidgetTitle
        icon={ListChecks}
        noun="title"
        text={list.title}
        placeholder="Task list"
        onChange={
          isOpen && isAuthor ? (title) => send({ type: "new_task_list_title", title }) : undefined
        }
      />
      <ul class="widget-items">
        {[...list.tasks].map(([key, { text, description, isDone }]) => (
          <li key={key}>
            <label class="todo-task">
              <Tick isDone={isDone} isOpen={isOpen} strike={() => send({ type: "strike", key })} />
              <span class="widget-item-text" dir="auto">
                {text} {description && <small>{description}</small>}
              </span>
            </label>
          </li>
        ))}
      </ul>
      {isOpen && (
        <ItemAdder
          state={list}
          noun="a task"
          hint="Task: description"
          nameOf={(typed) => splitTask(typed).task}
          onAdd={(typed) =>
            send({ type: "new_task", key: list.nextIndex, ...splitTask(typed), completed: false })
          }
        />
      )}
    </>
  );
}

function Tick(props: { isDone: boolean; isOpen: boolean; strike: () => Promise<boolean> }) {
  const [isDone, choose] = useChoice(props.isDone, props.strike);
  return (
    <input
      type="checkbox"
      checked={isDone}
      disabled={!props.isOpen}
      onChange={() => choose(!isDone)}
    />
  );
}
