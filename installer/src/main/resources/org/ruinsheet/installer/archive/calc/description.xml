<?xml version="1.0" encoding="UTF-8"?>
<description xmlns="http://openoffice.org/extensions/description/2006" xmlns:xlink="http://www.w3.org/1999/xlink">
  <identifier value="@IDENTIFIER@"/>
  <version value="@VERSION@"/>
  <display-name><name lang="en">Ruinsheet</name></display-name>
  <extension-description><src lang="en" xlink:href="description.txt"/></extension-description>
</description>
