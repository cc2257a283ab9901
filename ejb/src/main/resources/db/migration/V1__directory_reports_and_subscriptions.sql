-- One script serves PostgreSQL and H2. Enum columns hold constant names; sets are space-separated.

create table latch (
  name varchar primary key,
  version bigint not null
);
insert into latch (name, version) values ('rules', 0), ('flow', 0);

-- Directory

create sequence party_sequence start with 1 increment by 100;

create table party (
  id bigint primary key,
  server_id varchar,
  mcptt_id varchar,
  mcvideo_id varchar,
  mcdata_id varchar,
  name varchar,
  organisation varchar,
  shares_location boolean not null
);

create table party_uri (
  uri varchar primary key,
  party_id bigint not null references party (id) on delete cascade
);
create index party_uri_by_party on party_uri (party_id);

create table roster (
  uri varchar primary key,
  kind varchar not null,
  mc_service varchar not null,
  name varchar
);

create table membership (
  roster_uri varchar not null references roster (uri) on delete cascade,
  user_id bigint not null references party (id) on delete cascade,
  primary key (roster_uri, user_id)
);
create index membership_by_user on membership (user_id);

-- Access

create table api_key (
  id uuid primary key,
  digest varchar not null unique,
  holder_id bigint references party (id) on delete cascade, -- null for the administrator
  holder_uri varchar,
  report_only boolean not null,
  created_at timestamp(6) with time zone not null
);
create index api_key_by_holder on api_key (holder_id);

create table access_grant (
  id uuid primary key,
  holder_id bigint not null references party (id) on delete cascade,
  holder_uri varchar not null,
  rights varchar not null,
  everyone boolean not null
);
create index access_grant_by_holder on access_grant (holder_id);

create table grant_target (
  grant_id uuid not null references access_grant (id) on delete cascade,
  kind varchar not null,
  uri varchar not null,
  primary key (grant_id, kind, uri)
);
create index grant_target_by_uri on grant_target (uri);

create table grant_organisation (
  grant_id uuid not null references access_grant (id) on delete cascade,
  organisation varchar not null,
  primary key (grant_id, organisation)
);

create table remembered_answer (
  id varchar primary key,
  request_digest varchar not null,
  sealed_answer varchar not null,
  created_at timestamp(6) with time zone not null
);
create index remembered_answer_by_age on remembered_answer (created_at);

-- Locations. No foreign keys: these tables are on the report path, and party ids are never reused.

create table fix (
  user_id bigint not null,
  measured_at timestamp(6) with time zone not null,
  fingerprint bigint not null,
  received_at timestamp(6) with time zone not null,
  ue_label varchar,
  triggering_event varchar,
  emergency boolean not null,
  latitude double precision,
  longitude double precision,
  accuracy_metres double precision,
  altitude_metres double precision,
  speed_metres_per_second double precision,
  bearing_degrees double precision,
  ecgi varchar,
  ncgi varchar,
  mbms_sais varchar,
  primary key (user_id, measured_at, fingerprint)
);

create table latest_fix (
  user_id bigint not null,
  positioned boolean not null,
  measured_at timestamp(6) with time zone not null,
  ue_label varchar,
  triggering_event varchar,
  emergency boolean not null,
  latitude double precision,
  longitude double precision,
  accuracy_metres double precision,
  altitude_metres double precision,
  speed_metres_per_second double precision,
  bearing_degrees double precision,
  ecgi varchar,
  ncgi varchar,
  mbms_sais varchar,
  primary key (user_id, positioned)
);

-- Notification

create table channel (
  id uuid primary key,
  id_field varchar not null,
  subscriber_id varchar not null,
  callback_url varchar,
  secret varchar not null,
  closed boolean not null,
  last_place bigint not null,
  sealed_place bigint not null,
  last_sequence bigint not null,
  sent_sequence bigint not null,
  waiting_weight bigint not null,
  replay_weight bigint not null,
  withdrawn_place bigint not null,
  voided_place bigint not null,
  attempt bigint not null,
  held_at timestamp(6) with time zone,
  held_until timestamp(6) with time zone,
  failures integer not null,
  last_success_at timestamp(6) with time zone,
  last_failure_at timestamp(6) with time zone,
  last_failure_reason varchar
);

create table outbox_item (
  channel_id uuid not null,
  place bigint not null,
  sequence_number bigint,
  type varchar not null,
  weight integer not null,
  entries varchar not null,
  removed varchar not null,
  earliest timestamp(6) with time zone,
  latest timestamp(6) with time zone,
  reason varchar,
  primary key (channel_id, place)
);

create table withdrawal (
  channel_id uuid not null,
  mc_service_id varchar not null,
  through_place bigint not null,
  primary key (channel_id, mc_service_id)
);

-- Subscriptions

create table watch (
  id uuid primary key,
  kind varchar not null,
  owner_id bigint not null,
  requester_id varchar not null,
  requester_alias varchar,
  creator_id bigint not null,
  credential_id uuid not null,
  for_server boolean not null,
  mc_service varchar not null,
  callback_url varchar,
  elements varchar not null,
  created_at timestamp(6) with time zone not null,
  expires_at timestamp(6) with time zone,
  ended_at timestamp(6) with time zone,
  end_reason varchar,
  interval_seconds integer
);
create index watch_by_owner on watch (owner_id, id);
create index watch_by_creator on watch (creator_id);
create index watch_by_expiry on watch (ended_at, expires_at);

create table watch_target (
  watch_id uuid not null references watch (id) on delete cascade,
  kind varchar not null,
  uri varchar not null,
  primary key (watch_id, kind, uri)
);
create index watch_target_by_uri on watch_target (uri);

create table coverage (
  watch_id uuid not null references watch (id) on delete cascade,
  user_id bigint not null,
  mc_service_id varchar not null,
  group_ids varchar not null,
  functional_aliases varchar not null,
  primary key (watch_id, user_id)
);
create index coverage_by_user on coverage (user_id);

create table schedule (
  subscription_id uuid primary key,
  interval_seconds integer not null,
  set_at timestamp(6) with time zone not null,
  due_at timestamp(6) with time zone not null
);
create index schedule_by_due on schedule (due_at);
