/**
 * Where a browser finds each file. They are spelt out because bundlers copy a file only when they
 * see its literal name in `new URL`.
 */
export const URLS: Readonly<Record<string, () => URL>> = {
  Arimo_400Regular: () =>
    new URL('@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf', import.meta.url),
  Arimo_400Regular_Italic: () =>
    new URL(
      '@expo-google-fonts/arimo/400Regular_Italic/Arimo_400Regular_Italic.ttf',
      import.meta.url,
    ),
  Arimo_700Bold: () =>
    new URL('@expo-google-fonts/arimo/700Bold/Arimo_700Bold.ttf', import.meta.url),
  Arimo_700Bold_Italic: () =>
    new URL('@expo-google-fonts/arimo/700Bold_Italic/Arimo_700Bold_Italic.ttf', import.meta.url),
  Tinos_400Regular: () =>
    new URL('@expo-google-fonts/tinos/400Regular/Tinos_400Regular.ttf', import.meta.url),
  Tinos_400Regular_Italic: () =>
    new URL(
      '@expo-google-fonts/tinos/400Regular_Italic/Tinos_400Regular_Italic.ttf',
      import.meta.url,
    ),
  Tinos_700Bold: () =>
    new URL('@expo-google-fonts/tinos/700Bold/Tinos_700Bold.ttf', import.meta.url),
  Tinos_700Bold_Italic: () =>
    new URL('@expo-google-fonts/tinos/700Bold_Italic/Tinos_700Bold_Italic.ttf', import.meta.url),
  Cousine_400Regular: () =>
    new URL('@expo-google-fonts/cousine/400Regular/Cousine_400Regular.ttf', import.meta.url),
  Cousine_400Regular_Italic: () =>
    new URL(
      '@expo-google-fonts/cousine/400Regular_Italic/Cousine_400Regular_Italic.ttf',
      import.meta.url,
    ),
  Cousine_700Bold: () =>
    new URL('@expo-google-fonts/cousine/700Bold/Cousine_700Bold.ttf', import.meta.url),
  Cousine_700Bold_Italic: () =>
    new URL(
      '@expo-google-fonts/cousine/700Bold_Italic/Cousine_700Bold_Italic.ttf',
      import.meta.url,
    ),
};
