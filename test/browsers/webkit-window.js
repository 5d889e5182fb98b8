// A WebKitGTK window for WebKitWebDriver, run by gjs: `gjs -m webkit-window.js OPTIONS_AS_JSON`.
// WebKit's own MiniBrowser keeps nothing on disk under automation, so it cannot be restarted.
import Gtk from "gi://Gtk?version=3.0";
import WebKit from "gi://WebKit2?version=4.1";
import System from "system";

const { profile, proxy, preload, width, height, isDark } = JSON.parse(System.programArgs[0]);

Gtk.init(null);
Gtk.Settings.get_default().gtk_application_prefer_dark_theme = isDark;

const data = new WebKit.WebsiteDataManager({
  base_data_directory: `${profile}/data`,
  base_cache_directory: `${profile}/cache`,
});
data.set_network_proxy_settings(
  WebKit.NetworkProxyMode.CUSTOM,
  WebKit.NetworkProxySettings.new(proxy, ["127.0.0.1"]),
);
const context = WebKit.WebContext.new_with_website_data_manager(data);
const view = new WebKit.WebView({ web_context: context, is_controlled_by_automation: true });
const { TOP_FRAME } = WebKit.UserContentInjectedFrames;
const { START } = WebKit.UserScriptInjectionTime;
view.user_content_manager.add_script(WebKit.UserScript.new(preload, TOP_FRAME, START, null, null));

context.connect("automation-started", (_, session) => {
  const info = WebKit.ApplicationInfo.new();
  info.set_name("Bulb");
  session.set_application_info(info);
  session.connect("create-web-view", () => view);
});
context.set_automation_allowed(true);

const frame = new Gtk.Window({ default_width: width, default_height: height });
frame.add(view);
frame.show_all();
view.connect("close", () => Gtk.main_quit());
view.load_uri("about:blank");
Gtk.main();
