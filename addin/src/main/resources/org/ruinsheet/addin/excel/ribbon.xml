<?xml version="1.0" encoding="UTF-8"?>
<customUI xmlns="http://schemas.microsoft.com/office/2006/01/customui" loadImage="jinx.loadImage">
  <ribbon>
    <tabs>
      <tab id="ruinsheetTab" label="Ruinsheet">
        <group id="ruinsheetStart" label="Start">
          <gallery id="ruinsheetNew" label="New workbook" size="large" columns="1"
                   image="org/ruinsheet/addin/excel/new.png"
                   getItemCount="ruinsheet.templateCount" getItemLabel="ruinsheet.templateLabel"
                   onAction="ruinsheet.openTemplate"
                   supertip="Opens a live copy of a template."/>
        </group>
        <group id="ruinsheetRun" label="Run">
          <button id="ruinsheetScenarios" label="Run scenarios" size="large"
                  image="org/ruinsheet/addin/excel/run.png" onAction="ruinsheet.runScenarios"
                  supertip="Calculates every row of the Scenarios sheet in the background, and opens the results in a new workbook."/>
          <button id="ruinsheetReport" label="Export a report" size="large"
                  image="org/ruinsheet/addin/excel/report.png" onAction="ruinsheet.exportReport"
                  supertip="Makes a copy with plain values, for readers without the add-in."/>
          <button id="ruinsheetCancel" label="Cancel the run" size="large"
                  image="org/ruinsheet/addin/excel/cancel.png" onAction="ruinsheet.cancel"
                  supertip="Ends the run whose progress is in the status bar."/>
        </group>
        <group id="ruinsheetSupport" label="Help">
          <button id="ruinsheetExplain" label="Explain this error" size="large"
                  image="org/ruinsheet/addin/excel/explain.png" onAction="ruinsheet.explain"
                  supertip="Gives the reason for the selected cell's error."/>
          <button id="ruinsheetHelp" label="Help" size="large"
                  image="org/ruinsheet/addin/excel/help.png" onAction="ruinsheet.help"
                  supertip="Lists the functions, laws, treaties and models."/>
          <button id="ruinsheetAbout" label="About and diagnostics" size="large"
                  image="org/ruinsheet/addin/excel/about.png" onAction="ruinsheet.about"
                  supertip="Shows the versions in use, and where the log is."/>
        </group>
      </tab>
    </tabs>
  </ribbon>
</customUI>
