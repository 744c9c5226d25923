import { gunzipSync, gzipSync } from "node:zlib";
import sharp from "sharp";
import { expect, onTestFinished, test } from "vitest";
import { launch } from "../support/browser.js";
import { picture } from "../support/images.js";
import { exiftool, ffmpeg, PICTURE, PLACE, published, tagged } from "../support/media.js";
import { describeWith } from "../support/tools.js";

const SHAPE = '<rect width="20" height="10" fill="red"/>';
const svg = (inside = "", root = "") =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="40" height="30"${root}>${inside}${SHAPE}</svg>`;
const base64 = (bytes) => Buffer.from(bytes).toString("base64");
const image = (address) => `<image x="20" width="20" height="30" xlink:href="${address}"/>`;
const signed = (format) =>
  picture(200)
    .withExif({ IFD0: { Artist: "SECRET" } })
    [format]()
    .toBuffer();
const embedded = (text) => Buffer.from(/base64,([^"')]*)/.exec(text)[1], "base64");

const DRAWINGS = {
  Excalidraw: svg("<!-- svg-source:excalidraw --><!-- payload-start -->SECRET<!-- payload-end -->"),
  "Excalidraw, with no end mark": svg("<!-- payload-start -->SECRET"),
  "Excalidraw's metadata": svg("<metadata><!-- payload-start -->SECRET<!-- payload-end --></metadata>"),
  "draw.io": svg("", ` content='&lt;mxfile a="b">SECRET&lt;/mxfile>'`),
  Inkscape: svg(
    '<s:namedview id="SECRET"><i:page/></s:namedview><g i:label="SECRET"/><image xlink:href="file:///SECRET.png"/>',
    ` xmlns:i="http://www.inkscape.org/namespaces/inkscape" xmlns:s="http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd" s:docname='SECRET'`,
  ),
  Illustrator: `<!DOCTYPE svg [<!ENTITY ns_ai "http://ns.adobe.com/AdobeIllustrator/10.0/"><!ENTITY ns_svg "http://www.w3.org/2000/svg">]>${svg(
    '<i:pgf><![CDATA[</i:pgf>SECRET]]></i:pgf><sfw xmlns="&ns_ai;">SECRET</sfw><circle xmlns="&ns_svg;" r="25"/>',
    ' xmlns:i="&ns_ai;"',
  )}`,
  Sketch: svg('<g sketch:name="SECRET"/>', ' xmlns:sketch="http://www.bohemiancoding.com/sketch/ns"'),
  "a style's comment": svg("<style>/* SECRET */ rect { opacity: .5 }</style>"),
  "an instruction": svg("<?plantuml-src SECRET?><?xpacket SECRET?>"),
  "a drawing in a drawing": svg(image(`data:image/svg+xml,${encodeURIComponent(svg("<!-- SECRET -->"))}`)),
  "a drawing in a style": svg(
    `<style>a { fill: url("data:image/svg+xml,${encodeURIComponent(svg("<!-- SECRET -->"))}") }</style>`,
  ),
};

test.each(Object.keys(DRAWINGS))("an SVG loses what it hides: %s", async (name) => {
  const { copy, diagnostics } = await published("a.svg", DRAWINGS[name]);
  expect(decodeURIComponent(String(copy))).not.toContain("SECRET");
  expect([String(copy).includes(SHAPE), diagnostics]).toEqual([true, []]);
});

test("a drawing with nothing to lose keeps its bytes, and so its address", async () => {
  const plain = `<?xml version="1.0"?>\n${svg(`\n <title>Tea</title><text xml:space='preserve' x = "1">a > b</text>
    <foreignObject><p xmlns="http://www.w3.org/1999/xhtml">c<br /></p></foreignObject><a href="/blogs/x">d</a>
    ${image("data:font/woff2;base64,d09G\nMg==")}`)}\n`;
  expect(String((await published("a.svg", plain)).copy)).toBe(plain);
});

test.each(["jpeg", "png", "webp"])("a %s in an SVG loses its EXIF, whatever type it is given", async (format) => {
  const bytes = await signed(format);
  expect(bytes.includes("SECRET")).toBe(true);
  const inner = svg(image(`data:application/octet-stream;base64,${base64(bytes).replace(/.{60}/g, "$&&#10;")}`));
  const { copy } = await published("a.svg", svg(image(`data:image/svg+xml;base64,${base64(inner)}`)));
  const clean = embedded(String(embedded(String(copy))));
  expect(clean.includes("SECRET")).toBe(false);
  expect(await sharp(clean).raw().toBuffer()).toEqual(await sharp(bytes).raw().toBuffer());
});

test("a drawing is cleaned when it is linked, misnamed or compressed", async () => {
  const drawing = DRAWINGS.Excalidraw;
  expect(String((await published("a.svg", drawing, "[[file:a.svg][large]]")).copy)).toBe(svg());
  expect(String((await published("a.xml", drawing)).copy)).toBe(svg());
  expect(String(gunzipSync((await published("a.svgz", gzipSync(drawing))).copy))).toBe(svg());
  expect((await published("a.csv.gz", gzipSync("1,2"))).copy).toEqual(gzipSync("1,2"));
});

test("what a drawing cannot lose draws advice", async () => {
  const layer = '<g inkscape:groupmode="layer" style="display:none"/>';
  const { diagnostics } = await published(
    "a.svg",
    svg(layer + image(`data:image/avif;base64,${base64(await signed("avif"))}`)),
  );
  expect(diagnostics).toMatchObject([{ code: "metadata", message: expect.stringMatching(/hidden layer, an author/) }]);
});

test.each([
  ["a.svg", async () => svg(image(`data:image/jpeg;base64,${base64((await signed("jpeg")).subarray(0, 40))}`))],
  ["a.svg", async () => '<svg content="SECRET><g/></svg>'],
  ["a.gif", async () => (await picture().gif().toBuffer()).subarray(0, -4)],
])("a damaged %s is left out, with a warning", async (name, make) => {
  const { assets, diagnostics } = await published(name, await make());
  expect(assets).toEqual([]);
  expect(diagnostics).toMatchObject([{ code: "refused-file", message: expect.stringContaining("damaged") }]);
});

describeWith(["ffmpeg", "exiftool"], "a GIF", () => {
  test.each(["a.gif", "a.bin"])("%s loses its comment and XMP, and keeps its frames and looping", async (name) => {
    const plain = ffmpeg("a.gif", `${PICTURE} -loop 3`);
    const bytes = tagged("a.gif", plain, "-Comment=SECRET", "-XMP:Creator=SECRET");
    const { copy } = await published(name, Buffer.concat([bytes, Buffer.from("SECRET")]));
    expect(exiftool(bytes).match(/SECRET/g)).toHaveLength(2);
    expect(exiftool(copy)).toMatch(/Animation Iterations +: 3/);
    expect(copy).toEqual(plain);
  });
});

describeWith(["chromium", "ffmpeg"], "in a browser", () => {
  async function tab() {
    const browser = await launch();
    onTestFinished(() => browser.close());
    return browser.newPage();
  }

  test("each drawing looks as it did", async () => {
    const page = await tab();
    const look = async (drawing) => {
      await page.setContent(`<img src="data:image/svg+xml;base64,${base64(drawing)}">`);
      await page.$eval("img", (img) => img.decode());
      return page.locator("img").screenshot();
    };
    const withPhoto = svg(image(`data:image/jpeg;base64,${base64(await signed("jpeg"))}`));
    for (const drawing of [withPhoto, ...Object.values(DRAWINGS).filter((each) => !each.includes("file:"))])
      expect(await look((await published("a.svg", drawing)).copy)).toEqual(await look(drawing));
  });

  test("a video plays to its end", async () => {
    const page = await tab();
    for (const flags of ["faststart", "frag_keyframe+empty_moov"]) {
      const bytes = ffmpeg(
        "a.mp4",
        `${PICTURE} -c:v libvpx-vp9 -pix_fmt yuv420p -movflags ${flags} -metadata location=${PLACE}`,
      );
      await page.setContent(
        `<video muted src="data:video/mp4;base64,${base64((await published("a.mp4", bytes)).copy)}">`,
      );
      const played = await page.$eval("video", async (video) => {
        await Promise.all([video.play(), new Promise((resolve) => video.addEventListener("ended", resolve))]);
        return [video.videoWidth, Math.round(video.currentTime)];
      });
      expect(played).toEqual([64, 1]);
    }
  });
});
