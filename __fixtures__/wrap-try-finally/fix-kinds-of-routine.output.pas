{ A method, a class method, a constructor and a nested routine. }
program Example;

uses
  SysUtils, Rig;

type
  TImporter = class
    constructor Create;
    class procedure Probe;
    procedure Import;
  end;

constructor TImporter.Create;
var
  Settings: TRes;
begin
  inherited Create;
  Settings := TRes.Create('settings');
  try
    Settings.Work;
  finally
    Settings.Free;
  end;
end;

class procedure TImporter.Probe;
var
  Link: TRes;
begin
  Link := TRes.Create('link');
  try
    Link.Work;
  finally
    Link.Free;
  end;
end;

procedure TImporter.Import;
var
  Batch: TRes;

  procedure ImportRow;
  var
    Row: TRes;
  begin
    Row := TRes.Create('row');
    try
      Batch.Work;
    finally
      Row.Free;
    end;
  end;

begin
  Batch := TRes.Create('batch');
  try
    ImportRow;
  finally
    Batch.Free;
  end;
end;

procedure Subject;
var
  Importer: TImporter;
begin
  TImporter.Probe;
  Importer := TImporter.Create;
  try
    Importer.Import;
  finally
    Importer.Free;
  end;
end;

begin
  Run('Subject', Subject);
end.
