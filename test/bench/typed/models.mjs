// The benchmark's documents, described in full. `v` is a vocabulary with the names of `t`, so that
// every contender is given the same description. Imports nothing, so that a browser can run it too.

/** Fields of one type, from a list of their names. */
const all = (type, names) => Object.fromEntries(names.split(/\s+/).map((name) => [name, type]));

export const order = (v, changes = {}) =>
  v.object({
    id: v.int,
    ...all(v.string, "customer email created"),
    paid: v.boolean,
    total: v.float,
    currency: v.enum(["EUR", "USD"]),
    tags: v.array(v.string),
    address: v.object(all(v.string, "city zip")),
    note: v.nullable(v.string),
    ...changes,
  });

export function twitter(v) {
  const { string, int, int64, boolean } = v;
  const indices = v.array(int);
  const urls = v.array(v.object({ ...all(string, "url expanded_url display_url"), indices }));
  const tags = v.array(v.object({ text: string, indices }));
  const size = v.object({ w: int, h: int, resize: v.enum(["fit", "crop"]) });
  const media = v.object({
    id: int64,
    id_str: string,
    indices,
    ...all(string, "media_url media_url_https url display_url expanded_url type"),
    sizes: v.object(all(size, "medium small thumb large")),
    source_status_id: v.optional(int64),
    source_status_id_str: v.optional(string),
  });
  const user = v.object({
    id: int,
    ...all(string, "id_str name screen_name location description"),
    url: v.nullable(string),
    entities: v.object({ url: v.optional(v.object({ urls })), description: v.object({ urls }) }),
    protected: boolean,
    ...all(int, "followers_count friends_count listed_count"),
    created_at: string,
    favourites_count: int,
    utc_offset: v.nullable(int),
    time_zone: v.nullable(string),
    ...all(boolean, "geo_enabled verified"),
    statuses_count: int,
    lang: string,
    ...all(boolean, "contributors_enabled is_translator is_translation_enabled"),
    ...all(string, "profile_background_color profile_background_image_url"),
    profile_background_image_url_https: string,
    profile_background_tile: boolean,
    ...all(string, "profile_image_url profile_image_url_https"),
    profile_banner_url: v.optional(string),
    ...all(string, "profile_link_color profile_sidebar_border_color"),
    ...all(string, "profile_sidebar_fill_color profile_text_color"),
    ...all(boolean, "profile_use_background_image default_profile default_profile_image"),
    ...all(boolean, "following follow_request_sent notifications"),
  });
  const status = (more) =>
    v.object({
      metadata: v.object(all(string, "result_type iso_language_code")),
      created_at: string,
      id: int64,
      ...all(string, "id_str text source"),
      truncated: boolean,
      in_reply_to_status_id: v.nullable(int64),
      in_reply_to_status_id_str: v.nullable(string),
      in_reply_to_user_id: v.nullable(int),
      ...all(v.nullable(string), "in_reply_to_user_id_str in_reply_to_screen_name"),
      user,
      ...all(v.nullable(string), "geo coordinates place contributors"),
      ...more,
      ...all(int, "retweet_count favorite_count"),
      entities: v.object({
        ...all(tags, "hashtags symbols"),
        urls,
        user_mentions: v.array(
          v.object({ ...all(string, "screen_name name"), id: int, id_str: string, indices }),
        ),
        media: v.optional(v.array(media)),
      }),
      ...all(boolean, "favorited retweeted"),
      possibly_sensitive: v.optional(boolean),
      lang: string,
    });
  return v.object({
    statuses: v.array(status({ retweeted_status: v.optional(status({})) })),
    search_metadata: v.object({
      completed_in: v.float,
      max_id: int64,
      ...all(string, "max_id_str next_results query refresh_url"),
      ...all(int, "count since_id"),
      since_id_str: string,
    }),
  });
}

export function githubEvents(v) {
  const { string, int, boolean } = v;
  const maybeString = v.nullable(string);
  const links = (names) => all(string, names.replace(/\w+/g, "$&_url"));
  const actor = v.object({ ...all(string, "gravatar_id login avatar_url url"), id: int });
  const user = v.object({
    ...all(string, "url gists_url gravatar_id type"),
    ...links("avatar subscriptions organizations received_events repos"),
    login: string,
    id: int,
    ...links("starred events followers following"),
  });
  const issue = v.object({
    user,
    url: string,
    labels: v.array(string),
    ...links("html labels"),
    pull_request: v.object(all(maybeString, "html_url patch_url diff_url")),
    ...all(string, "title created_at"),
    ...all(maybeString, "closed_at milestone"),
    ...all(string, "body updated_at"),
    assignee: v.nullable(user),
    number: int,
    state: v.enum(["open", "closed"]),
    id: int,
    ...links("events comments"),
    comments: int,
  });
  // Its fields are declared by type, and so in quite another order than the file's.
  const forkee = v.object({
    ...all(string, "description url language full_name name pushed_at created_at updated_at"),
    ...links(`stargazers clone tags merges git_refs archive collaborators languages trees labels
      html forks branches commits notifications contents blobs issues compare issue_events statuses
      assignees ssh subscribers git_commits downloads pulls issue_comment hooks subscription
      milestones svn events git_tags teams comments keys git contributors`),
    ...all(maybeString, "mirror_url homepage"),
    ...all(boolean, "fork private public has_issues has_wiki has_downloads"),
    ...all(int, "id size forks forks_count watchers watchers_count open_issues open_issues_count"),
    owner: user,
  });
  const commit = v.object({
    ...all(string, "url message"),
    distinct: boolean,
    sha: string,
    author: v.object(all(string, "email name")),
  });
  const page = v.object({
    ...all(string, "page_name html_url title sha"),
    summary: maybeString,
    action: string,
  });
  const event = (payload) =>
    v.object({
      created_at: string,
      actor,
      repo: v.object({ url: string, id: int, name: string }),
      public: boolean,
      org: v.optional(actor),
      payload: v.object(payload),
      id: string,
    });
  return v.array(
    v.union("type", {
      PushEvent: event({
        commits: v.array(commit),
        distinct_size: int,
        ref: string,
        push_id: int,
        ...all(string, "head before"),
        size: int,
      }),
      CreateEvent: event({
        ...all(string, "description master_branch"),
        ref: maybeString,
        ref_type: string,
      }),
      ForkEvent: event({ forkee }),
      WatchEvent: event({ action: string }),
      IssueCommentEvent: event({
        issue,
        action: string,
        comment: v.object({
          user,
          ...all(string, "url issue_url created_at body updated_at"),
          id: int,
        }),
      }),
      IssuesEvent: event({ issue, action: string }),
      GollumEvent: event({ pages: v.array(page) }),
    }),
  );
}

export const MODELS = {
  orders: order,
  "array of orders": (v) => v.array(order(v)),
  "github_events.json": githubEvents,
  "twitter.json": twitter,
};

/** The nth of any number of different types, and a document of it. */
export function bystander(v, n) {
  const samples = [
    [v.string, `text ${n}`],
    [v.int, n],
    [v.float, n + 0.5],
    [v.boolean, true],
    [v.nullable(v.string), "ünïcödé ✓"],
    [v.array(v.int), [n, 1]],
    [v.object({ [`inner${n}`]: v.string }), { [`inner${n}`]: "a string of some length\n" }],
  ];
  const fields = Array.from({ length: 3 + (n % 9) }, (_, i) => [
    `field${n}_${i}`,
    samples[(n + i) % samples.length],
  ]);
  const column = (at) => Object.fromEntries(fields.map(([key, sample]) => [key, sample[at]]));
  return { type: v.object(column(0)), text: JSON.stringify(column(1)) };
}
