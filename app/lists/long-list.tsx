import { Fragment, type ComponentChildren } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { useRowKeys } from "../keyboard/rows.ts";
import { classes } from "../ui/classes.ts";
import {
  drift,
  offsetsBetween,
  placeSections,
  rowsBetween,
  type SectionShape,
} from "./list-layout.ts";
import "./long-list.css";
import { useFocusMemory, type FocusMemory } from "./use-focus-memory.ts";

/** `render` gives an `<li>`, and runs only while the row is near the screen. */
export interface ListRow {
  key: string;
  render: () => ComponentChildren;
}

export interface ListSection extends SectionShape {
  /** It sticks to the top while its rows are in view. */
  header?: () => ComponentChildren;
  rows: readonly ListRow[];
  class?: string;
  /** A channel's colour. */
  color?: string | undefined;
}

interface LongListProps {
  /** Names the list, whose place is remembered under it. Use it as the `key` too. */
  id: string;
  sections: readonly ListSection[];
  /** In multiples of `--target`. */
  rowSize?: number;
  /** Whether j, k and the arrows move through it. */
  hasKeys?: boolean;
  /** The key of a row to bring into view, each time this changes. */
  reveal?: string | undefined;
  class?: string;
  /** Shown after the last row. */
  children?: ComponentChildren;
}

interface Place extends FocusMemory {
  top: number;
  /** The rows that were on screen, by which to find the place again when rows come and go. */
  offsets: ReadonlyMap<string, number>;
}

const places = new Map<string, Place>();

/** Rendered beyond each edge of the screen, and the stride by which that span moves. */
const MARGIN = 8;
const STRIDE = 4;
/** No row is lower than this many pixels, which serves until one has been measured. */
const LEAST_UNIT = 36;

const length = (units: number) => `calc(var(--target) * ${units})`;

/** A scrolling list of any length, of which only the rows near the screen exist. */
export function LongList(props: LongListProps) {
  const { id, sections, rowSize = 1, hasKeys = true, reveal } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const ruler = useRef<HTMLDivElement>(null);
  const [place] = useState<Place>(() => places.get(id) ?? { top: 0, offsets: new Map() });
  const [span, setSpan] = useState(() => spanAround(place.top, innerHeight / LEAST_UNIT, false));
  const hasMargins = useRef(false);
  const placed = useMemo(() => placeSections(sections, rowSize), [sections, rowSize]);

  const unit = () => ruler.current?.getBoundingClientRect().height || LEAST_UNIT;

  function notePlace() {
    if (!scroller.current) return;
    const height = scroller.current.clientHeight / unit();
    place.top = scroller.current.scrollTop / unit();
    place.offsets = offsetsBetween(placed, rowSize, place.top, place.top + height);
    places.set(id, place);
    const next = spanAround(place.top, height, hasMargins.current);
    // Until the margins come, the rows that were guessed to fill the screen are enough.
    if (!hasMargins.current && next.from >= span.from && next.to <= span.to) return;
    setSpan((last) => (last.from === next.from && last.to === next.to ? last : next));
  }

  // Rows that are off screen can wait until those on it are painted.
  useEffect(() => {
    hasMargins.current = true;
    notePlace();
  }, []);

  const isMounted = useRef(false);
  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return undefined;
    // At the very top, new rows should show; anywhere else, what is on screen stays put.
    const moved = place.top > 0 ? drift(place.offsets, offsetsBetween(placed, rowSize)) : 0;
    if (moved !== 0 || (!isMounted.current && place.top > 0)) {
      element.scrollTop = (place.top + moved) * unit();
      notePlace();
    }
    isMounted.current = true;
    // Otherwise it waits for the frame, which needs a layout anyway. The observer's first report
    // would be too late: measuring can make WebKit apply a stylesheet, and so resize everything.
    const frame = requestAnimationFrame(notePlace);
    const observer = new ResizeObserver(notePlace);
    observer.observe(element);
    return () => {
      cancelAnimationFrame(frame);
      observer.disconnect();
    };
  }, [placed]);

  useLayoutEffect(() => {
    const element = scroller.current;
    const offset = reveal && offsetsBetween(placed, rowSize).get(reveal);
    if (!element || typeof offset !== "number") return;
    const height = element.clientHeight / unit();
    const isInView = offset >= place.top && offset + rowSize <= place.top + height;
    if (!isInView) element.scrollTop = (offset - height / 2) * unit();
  }, [reveal]);

  useRowKeys(scroller, hasKeys);
  const focusHandlers = useFocusMemory(scroller, place, hasKeys);
  const shown = placed.filter(({ top, bottom }) => bottom > span.from && top < span.to);

  return (
    <div
      ref={scroller}
      class={classes("long-list", props.class)}
      style={{ "--row-height": length(rowSize) }}
      onScroll={notePlace}
      {...focusHandlers}
    >
      <div ref={ruler} class="long-list-ruler" />
      <div
        class="long-list-body"
        style={{
          height: length(placed.at(-1)?.bottom ?? 0),
          paddingTop: length(shown[0]?.top ?? 0),
        }}
      >
        {shown.map((each) => {
          const { key, header, headerSize = 0, gap = 0, rows, color } = each.section;
          const [start, end] = rowsBetween(each, rowSize, span.from, span.to);
          return (
            <div
              key={key}
              class={classes("long-list-section", each.section.class)}
              style={{ marginTop: length(gap), ...(color && { "--channel": color }) }}
            >
              {header && (
                <div class="long-list-header" style={{ "--row-height": length(headerSize) }}>
                  {header()}
                </div>
              )}
              <ul
                style={{
                  height: length(rows.length * rowSize),
                  paddingTop: length(start * rowSize),
                }}
              >
                {rows.slice(start, end).map((row) => (
                  <Fragment key={row.key}>{row.render()}</Fragment>
                ))}
              </ul>
            </div>
          );
        })}
      </div>
      {props.children}
    </div>
  );
}

function spanAround(top: number, height: number, hasMargins: boolean) {
  if (!hasMargins) return { from: top, to: top + height };
  const from = Math.floor(top / STRIDE) * STRIDE - MARGIN;
  return { from, to: from + Math.ceil(height) + STRIDE + 2 * MARGIN };
}
