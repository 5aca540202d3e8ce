// What JupyterLab asks of a prebuilt extension: `init` is given its packages, and `get` a module.
// Browsers keep this file for a year, so it only fetches the plugin, which an upgrade may change.
{
  const script = new URL("../../../kinbook/plugin.js", document.currentScript.src);
  let packages;
  const load = async (name) => (await Object.values(packages[name])[0].get())();

  window._JUPYTERLAB ||= {};
  window._JUPYTERLAB.kinbook = {
    init(shared) {
      packages = shared;
    },
    async get() {
      const plugin = await (await import(script)).default(load);
      return () => ({ __esModule: true, default: plugin });
    },
  };
}
