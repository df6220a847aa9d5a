/** Work that is a project in a language of the platform's own, and is run from a query and not from a template. */
export interface ProjectKind {
  /** The file that holds the query. */
  entry: string
  /** Of the project's source files. */
  extension: string
  /** Of its dashboards, each of which can be the entry. */
  dashboardExtension: string
  /** How the name of the file to show first ends. */
  firstFile: string
  /** The name offered for a new file. */
  newFile: string
  /** The keys of context.json that the page's controls set. */
  contextChoices: string[]
  /** Matches text in the project's language, be it a whole file or a piece of one. */
  sourcePattern: RegExp
}

/** The roles of the files in a folder that holds a site's theme. Each pattern is tested on a path. */
export interface SiteKind {
  /** A file that marks a folder as this platform's site. Without it, any folder of the dialect is one. */
  signs?: RegExp
  /** The template of the home page, which is the entry. */
  home: RegExp
  /** The theme's own settings and texts, which look like data files but are no tables. */
  own?: RegExp
  /** The folder for a stylesheet, an image or a font that is added by itself. */
  assets?: string
  /** What only the theme's own build needs. */
  ignored?: RegExp
}

/** A boolean key of `settings` that the page offers. */
export interface Switch {
  setting: string
  label: string
  /** The default. */
  on: boolean
  /** Where a site's session overrules it, as a sign-out does: the key for off, and that for on. */
  sessionKeys?: [off: string, on: string]
}

/** What the page knows of a dialect without loading it. */
export interface DialectEntry {
  id: string
  name: string
  summary: string
  /** It answers an HTTP request, so the page offers a simulated visitor. */
  hasRequest?: boolean
  hasParseModes?: boolean
  project?: ProjectKind
  /** It has routes. */
  site?: SiteKind
  /** Matches the text of a file that makes a query. Absent where nothing can. */
  queryPattern?: RegExp
  /** A tag that makes a query, where templates can. */
  queryExample?: string
  /** Its tags that Ruby Liquid lacks, or the most telling of them, so that another dialect can name their home. */
  ownTags?: string[]
  /** Folders that mark a project as one of this platform. */
  ownFolders?: string[]
  switches?: Switch[]
  /** Styles for the preview alone. They are no part of the output. */
  previewCss?: string
}

const words = (text: string): string[] => text.split(/\s+/)

export const catalog: readonly DialectEntry[] = [
  {
    id: 'marketpath',
    name: 'Marketpath',
    summary: 'Datastore queries, scopes, permissions',
    hasRequest: true,
    site: { home: /^(home|index)\.liquid$/i },
    queryPattern:
      /\{%-?\s*(datastore|article|blog|calendar|galler|menu|snippet|image|document|folder|tag|author|entit)/,
    queryExample: '{% datastore_items items = datastore:"Name" query:"price < 10" %}',
    ownTags: words(`add_javascript add_stylesheet article articles blog_post blog_posts calendar_entries calendar_entry
      gallery_items img menus snippet copy_to_dictionary create_dictionary datastore datastore_item datastore_item_collection
      datastore_items let literal map redirect set set_canonical_url set_client set_client_permission
      set_client_permissions set_content_type set_cookie set_description set_dictionary set_favicon
      set_header set_profile_setting set_response_code set_robots set_session set_timezone set_title
      toggle_automatic_markup unset_client unset_client_permission unset_client_permissions
      unset_cookie unset_dictionary unset_profile_setting unset_session var`),
  },
  {
    id: 'storeconnect',
    name: 'StoreConnect',
    summary: 'Salesforce queries and store themes',
    hasRequest: true,
    queryPattern: /\{%-?\s*query/,
    queryExample: "{% query 'Product2' as products, isactive: true %}",
    ownFolders: ['snippets/'],
    site: {
      signs: /^templates\/(snippets\/.*|pages\/home)\.liquid$|layouts\/theme\.liquid$|^assets\/theme-supplement\.css$/,
      home: /^(templates\/)?pages\/home\.liquid$/,
      own: /^(translations\/|templates\/|assets\/|[^/]*(variables|controllers)[^/]*$)/,
      assets: 'assets/',
      ignored: /resources\/(build\/|src\/scripts\/|package)/,
    },
    ownTags: words(`action after api before cache component context debug default final form header layout new
      paginate params process_event query redirect require resource_path respond session struct timer
      update variables`),
  },
  {
    id: 'looker',
    name: 'Looker',
    summary: 'LookML with Liquid, compiled to SQL',
    project: {
      entry: 'query.json',
      extension: 'lkml',
      contextChoices: ['dashboard', 'dashboard_filters', 'user_attributes'],
      dashboardExtension: 'lookml',
      firstFile: '.model.lkml',
      newFile: 'new.view.lkml',
      sourcePattern:
        /^(?:\s*#.*\n)*\s*(?:(?:view|explore|join|dimension|dimension_group|measure|filter|parameter|set|derived_table|link|action|datagroup|constant)\s*:\s*\+?\w*\s*\{(?![{%])|(?:include|connection):\s*"|(?:sql\w*|html)\s*:[^]*;;)/,
    },
    queryPattern: /^\s*explore:/m,
    ownTags: words('condition date_end date_start incrementcondition parameter'),
  },
  {
    id: '3scale',
    name: '3scale',
    summary: 'Developer portal pages and emails',
    hasRequest: true,
    site: {
      signs: /^(layouts\/)?(l_)?main_layout\.(html\.)?liquid$|_messenger_\w+\.text\.liquid$/,
      home: /^index\.(html\.)?liquid$/,
      own: /^/,
    },
    switches: [
      { setting: 'loggedIn', label: 'Logged in', on: true, sessionKeys: ['guest', 'user'] },
      { setting: 'email', label: 'Email template', on: false },
      { setting: 'escapeHtml', label: 'Escape HTML', on: true },
    ],
    // In a narrow pane, the stock portal's menu is behind a button that needs Bootstrap's script.
    previewCss: `.navbar:has(.navbar-toggle:focus, .collapse:hover, .collapse :focus-visible) .collapse { display: block }`,
    ownTags: words(`3scale_essentials active_docs authorize_net_form braintree_customer_form cdn_asset container
      content content_for credit_card_missing csrf debug disable_client_cache email essential_assets
      flash footer form internal_error latest_forum_posts latest_messages logo menu ogone_form
      oldfooter page_section page_sub_section payment_express_form plan_widget portlet sort_link
      stripe_form submenu theme_stylesheet trial_notice user_widget`),
  },
  {
    id: 'redmineup',
    name: 'RedmineUP',
    summary: 'Invoices, issue and time reports',
  },
  {
    id: 'infopark',
    name: 'Infopark',
    summary: 'CMS pages with edit markers',
    hasRequest: true,
    switches: [
      { setting: 'editorMode', label: 'Editor mode', on: false },
      { setting: 'autoMarkers', label: 'Automatic markers', on: true },
    ],
    previewCss: `
      [id^='nps_marker_id_'] { position: relative; outline: 1px dashed #d97706; outline-offset: 2px }
      [id^='nps_marker_id_']:has(> p, > div, > h2, > h3, > ul, > ol, > table) { display: block }
      [id^='nps_marker_id_']::before { content: '✎'; position: absolute; top: -9px; right: -10px; width: 14px;
        border-radius: 7px; background: #b45309; color: #fff; font: 9px/14px system-ui, sans-serif; text-align: center }
      a.nps_action_marker { padding: 2px 8px; border-radius: 4px; background: #b45309; color: #fff;
        font: 600 12px system-ui, sans-serif; text-decoration: none; white-space: nowrap }`,
    ownTags: words('actionmarker template'),
  },
  {
    id: 'liquid',
    name: 'Liquid',
    summary: 'Answers as Ruby Liquid 5 does',
    hasParseModes: true,
  },
  {
    id: 'liquidjs',
    name: 'LiquidJS',
    summary: 'The JavaScript library, untouched',
    ownTags: words('block layout'),
  },
]

/** Platforms that Pipette does not simulate. Their templates run in the dialect `host`, with their tags let through. */
export const guests = [
  {
    id: 'shopify',
    name: 'Shopify',
    host: 'liquid',
    signs: /^(layout\/theme\.liquid|config\/settings_schema\.json)$/,
    ownTags: words('javascript schema section sections style stylesheet'),
  },
  {
    id: 'jekyll',
    name: 'Jekyll',
    host: 'liquid',
    ownTags: words('feed_meta gist highlight include_relative link post_url seo'),
  },
]

export const findDialect = (id: string): DialectEntry | undefined => catalog.find((entry) => entry.id === id)

export const projectOf = (id: string): ProjectKind | undefined => findDialect(id)?.project

export const runsQueries = (id: string): boolean => findDialect(id)?.queryPattern !== undefined

/** The extensions of files that hold templates, in Liquid or in a project's language. */
export const sourceExtensions = ['liquid', ...catalog.flatMap(({ project }) => project?.extension ?? [])]

export const dashboardExtensions = catalog.flatMap(({ project }) => project?.dashboardExtension ?? [])

/** What a first visit opens. */
export const firstSample = 'marketpath-recipes'

/** The platform in whose own language a text is written. */
export const projectDialectOfText = (text: string): DialectEntry | undefined =>
  catalog.find(({ project }) => project?.sourcePattern.test(text.slice(0, 20_000)))
