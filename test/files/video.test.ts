import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { png } from "../support/images.js";
import {
  exiftool,
  ffmpeg,
  ffprobe,
  PICTURE,
  PLACE,
  packets,
  published,
  SOUND,
  saved,
  tagged,
} from "../support/media.js";
import { describeWith } from "../support/tools.js";

const TAGS = `-metadata location=${PLACE} -metadata title=SECRET -metadata creation_time=2021-03-04T05:06:07Z`;
const HIDDEN = /SECRET|48\.858|2021:03:04|GPS/;
const film = (name, more = "") => ffmpeg(name, `${PICTURE} ${SOUND} ${more}`);
const flightLog = () =>
  saved("log.srt", "1\n00:00:00,000 --> 00:00:00,400\nSECRET 1\n\n2\n00:00:00,500 --> 00:00:00,900\nSECRET 22\n");

async function expectCleaned(name, bytes, link = undefined) {
  expect(exiftool(bytes)).toMatch(HIDDEN);
  const { copy, diagnostics } = await published(name, bytes, link);
  expect(diagnostics).toEqual([]);
  expect(exiftool(copy)).not.toMatch(HIDDEN);
  expect(exiftool(copy)).not.toMatch(/^(?:Warning|Error)/m);
  expect(copy.toString("latin1")).not.toMatch(HIDDEN);
  expect(packets(copy)).toBe(packets(bytes));
  return copy;
}

describeWith(["ffmpeg", "ffprobe", "exiftool"], "video and sound", () => {
  test.each([
    ["a.mp4", ""],
    ["a.mp4", "-movflags faststart -metadata:s:v handler_name=SECRET"],
    ["a.mov", "-movflags use_metadata_tags+faststart -c:a pcm_s16le -timecode 01:02:03:04"],
    ["a.m4a", "-vn"],
    ["a.3gp", "-c:v libx264 -c:a aac"],
    ["a.mp4", "-movflags frag_keyframe+empty_moov -g 3"],
    ["a.mp4", "-movflags dash+global_sidx -g 3"],
  ])("%s %s loses its place, title and time, and keeps every packet", async (name, options) => {
    await expectCleaned(name, film(name, `${TAGS} ${options}`));
  });

  test("a phone's video loses its keys, its XMP and its trailer, and stays turned", async () => {
    const tags = ["-Keys:GPSCoordinates=48.8584, 2.2945", "-Keys:Model=SECRET", "-XMP:Creator=SECRET", "-Rotation=90"];
    const bytes = tagged("a.mp4", film("a.mp4", "-movflags faststart"), ...tags);
    const copy = await expectCleaned("a.mp4", Buffer.concat([bytes, Buffer.from("a SECRET trailer")]));
    expect(ffprobe(copy).streams[0].side_data_list).toMatchObject([{ rotation: -90 }]);
  });

  test.each(["a.mp4", "a.mov"])("a timed track goes from %s, with its samples", async (name) => {
    const copy = await expectCleaned(name, film(name, `-i ${flightLog()} -c:s mov_text ${TAGS}`));
    expect(ffprobe(copy).streams.map((stream) => stream.codec_type)).toEqual(["video", "audio"]);
  });

  test("a timed track in fragments cannot go, and draws advice", async () => {
    const bytes = film("a.mp4", `-i ${flightLog()} -c:s mov_text -movflags frag_keyframe+empty_moov`);
    expect((await published("a.mp4", bytes)).diagnostics).toMatchObject([
      { code: "metadata", message: expect.stringContaining("timed data") },
    ]);
  });

  test("offsets and sizes of 64 bits are kept right", async () => {
    const plain = ffmpeg("a.mp4", `${PICTURE} ${TAGS}`);
    // ffmpeg leaves room for a long size before the data, and puts the index last, with the one offset at its track's end.
    const free = plain.indexOf("free") - 4;
    plain.writeBigUInt64BE(BigInt(plain.readUInt32BE(free + 8) + 8), free + 8);
    plain.write("\0\0\0\x01mdat", free, "latin1");
    const table = plain.lastIndexOf("stco");
    for (const type of ["moov", "trak", "mdia", "minf", "stbl", "stco"]) {
      const size = plain.lastIndexOf(type) - 4;
      plain.writeUInt32BE(plain.readUInt32BE(size) + 4, size);
    }
    plain.write("co64", table);
    const junk = Buffer.from("\0\0\0\x0eskipSECRET");
    plain.writeUInt32BE(plain.readUInt32BE(table + 12) + junk.length, table + 12);
    const parts = [
      plain.subarray(0, free),
      junk,
      plain.subarray(free, table + 12),
      Buffer.alloc(4),
      plain.subarray(table + 12),
    ];
    await expectCleaned("a.mp4", Buffer.concat(parts));
  });

  test("a video is cleaned under any name, and when it is only linked", async () => {
    await expectCleaned("a.bin", film("a.mp4", TAGS));
    await expectCleaned("a.mp4", film("a.mp4", TAGS), "[[file:a.mp4][the film]]");
  });

  test("the address is a hash of what is published, and says nothing of what was removed", async () => {
    const one = await published("a.mp4", film("a.mp4", `-movflags faststart ${TAGS}`));
    const other = await published("a.mp4", film("a.mp4", "-movflags faststart -metadata title=longer-than-before"));
    expect(one.files()).toEqual(other.files());
    expect(one.assets[0].file).toContain(createHash("sha256").update(one.copy).digest("hex").slice(0, 10));
  });

  test.each([
    ["a.mp3", "-write_id3v1 1"],
    ["a.flac", ""],
    ["a.wav", "-write_bext 1 -metadata originator=SECRET"],
  ])("%s loses its tags", async (name, options) => {
    await expectCleaned(name, ffmpeg(name, `${SOUND} -metadata artist=SECRET ${options}`));
  });

  test("AAC loses the tags at both its ends", async () => {
    const bytes = ffmpeg("a.aac", `${SOUND} -metadata artist=SECRET -write_id3v2 1 -write_apetag 1`);
    expect(bytes.toString("latin1").match(/SECRET/g)).toHaveLength(2);
    expect((await published("a.aac", bytes)).copy).toEqual(ffmpeg("a.aac", SOUND));
  });

  test.each(["a.mp3", "a.flac", "a.m4a"])("%s loses its cover", async (name) => {
    const cover = `-i ${saved("cover.png", await png())} -map 0 -map 1 -c:v copy -disposition:v attached_pic`;
    const copy = await expectCleaned(name, ffmpeg(name, `${SOUND} ${cover} -metadata artist=SECRET`));
    expect(ffprobe(copy).streams).toHaveLength(1);
  });

  test.each([
    ["a.mp4", "", -400],
    ["a.mp4", "-movflags faststart", -400],
    ["a.flac", "-vn", 60],
    ["a.mp3", "-vn", 20],
    ["a.wav", "-vn", 50],
  ])("%s %s that is cut short is left out, with a warning", async (name, options, end) => {
    const { assets, diagnostics } = await published(name, film(name, `${TAGS} ${options}`).subarray(0, end));
    expect(assets).toEqual([]);
    expect(diagnostics).toMatchObject([{ code: "refused-file", line: 3, message: expect.stringContaining("damaged") }]);
  });
});

test.each([
  "The wide world",
  "The moov box",
  "ID3 tags",
  "GIF89a is a format",
  "<!DOCTYPE html><!-- a --><p><svg></svg>",
])("text that starts with %j is copied as it is", async (text) => {
  const { copy, diagnostics } = await published("a.dat", text);
  expect([String(copy), diagnostics]).toEqual([text, []]);
});
