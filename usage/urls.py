from django.urls import path

from usage import views

urlpatterns = [
    path("call-files/", views.UsageFileListView.as_view(), name="usage-files"),
    path("call-files/upload/", views.UploadView.as_view(), name="usage-upload"),
    path("call-files/<int:pk>/", views.UsageFileView.as_view(), name="usage-file"),
    path("call-files/<int:pk>/original/", views.OriginalView.as_view(), name="usage-file-original"),
    path(
        "call-files/<int:pk>/suspended/",
        views.SuspendedExportView.as_view(),
        name="usage-file-suspended",
    ),
]
