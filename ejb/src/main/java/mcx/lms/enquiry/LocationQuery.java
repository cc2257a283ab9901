package mcx.lms.enquiry;

import java.util.UUID;
import mcx.lms.access.policy.Claim;
import mcx.lms.geography.Shape;
import mcx.lms.identity.Targets;
import mcx.lms.platform.paging.PageRequest;
import org.jspecify.annotations.Nullable;

/**
 * Who asks where whom is.
 *
 * @param near narrows the answer to a circle, nearest first
 * @param areaId narrows it to a named area. With no targets, either asks for everyone there whom
 *     the requester may see.
 * @param perDevice asks for each of a user's devices, in place of their one location
 */
public record LocationQuery(
    Claim claim,
    Targets targets,
    Shape.@Nullable Circle near,
    @Nullable UUID areaId,
    boolean perDevice,
    PageRequest page) {}
