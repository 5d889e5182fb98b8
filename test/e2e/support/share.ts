/** Posts as the system's share sheet does, by what the manifest asks for. */
export async function share(page, fields: Record<string, string>, file?: [string, string]) {
  const posted = page.waitForEvent("load");
  await page.evaluate(
    async ([fields, file]) => {
      const manifest = await (await fetch("manifest.webmanifest")).json();
      const { action, method, enctype, params } = manifest.share_target;
      const form = Object.assign(document.createElement("form"), { action, method, enctype });
      const add = (tag, props) => form.append(Object.assign(document.createElement(tag), props));
      for (const [key, value] of Object.entries(fields))
        add("textarea", { name: params[key], value });
      const chosen = new DataTransfer();
      if (file) chosen.items.add(new File([file[1]], file[0]));
      add("input", { type: "file", name: params.files[0].name, files: chosen.files });
      document.body.appendChild(form).submit();
    },
    [fields, file],
  );
  await posted;
}
