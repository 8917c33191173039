package io.vppmaglev.agent.health;

/** A backend's place in one pool of one frontend. */
public record Member(String frontend, String pool, String backend) {}
