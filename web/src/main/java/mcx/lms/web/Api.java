package mcx.lms.web;

import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.core.Application;
import java.util.Set;
import mcx.lms.web.admin.AdministratorKeysResource;
import mcx.lms.web.admin.AuditResource;
import mcx.lms.web.admin.DirectoryResource;
import mcx.lms.web.admin.GrantsResource;
import mcx.lms.web.admin.KeysResource;
import mcx.lms.web.admin.MembershipResource;
import mcx.lms.web.admin.StatusResource;
import mcx.lms.web.admin.UserSheetResource;
import mcx.lms.web.api.ConfigurationResource;
import mcx.lms.web.api.EmergenciesResource;
import mcx.lms.web.api.ExplanationResource;
import mcx.lms.web.api.HistoryRequestsResource;
import mcx.lms.web.api.HistoryResource;
import mcx.lms.web.api.HistoryUploadsResource;
import mcx.lms.web.api.LocationsResource;
import mcx.lms.web.api.PingResource;
import mcx.lms.web.api.ReportsResource;
import mcx.lms.web.api.SubmissionReader;
import mcx.lms.web.api.SubscriptionsResource;
import mcx.lms.web.api.TriggerEventsResource;
import mcx.lms.web.api.TriggersResource;
import mcx.lms.web.area.AreasBodyReader;
import mcx.lms.web.area.AreasResource;
import mcx.lms.web.http.Providers;
import mcx.lms.web.page.MapResource;
import mcx.lms.web.page.PageResource;
import mcx.lms.web.page.QrCodeResource;
import mcx.lms.web.page.SignOnResource;

/** The root of the REST API. */
@ApplicationPath("/api/v1")
public class Api extends Application {

  @Override
  public Set<Class<?>> getClasses() {
    return Providers.and(
        AdministratorKeysResource.class,
        AreasResource.class,
        AreasBodyReader.class,
        ConfigurationResource.class,
        SignOnResource.class,
        DirectoryResource.class,
        EmergenciesResource.class,
        ExplanationResource.class,
        GrantsResource.class,
        HistoryRequestsResource.class,
        HistoryResource.class,
        HistoryUploadsResource.class,
        KeysResource.class,
        LocationsResource.class,
        MapResource.class,
        MembershipResource.class,
        PageResource.class,
        PingResource.class,
        QrCodeResource.class,
        ReportsResource.class,
        StatusResource.class,
        SubscriptionsResource.class,
        TriggerEventsResource.class,
        TriggersResource.class,
        AuditResource.class,
        UserSheetResource.class,
        SubmissionReader.class);
  }
}
