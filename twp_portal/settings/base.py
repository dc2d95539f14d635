INSTALLED_APPS = ["common", "bulletins"]
USE_TZ = True
TIME_ZONE = "UTC"
