// A browser fetches the files, which keeps them out of the page's script.
export default () => undefined;
