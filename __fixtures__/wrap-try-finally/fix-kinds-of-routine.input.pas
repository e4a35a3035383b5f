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
  Settings.Work;
  Settings.Free;
end;

class procedure TImporter.Probe;
var
  Link: TRes;
begin
  Link := TRes.Create('link');
  Link.Work;
  Link.Free;
end;

procedure TImporter.Import;
var
  Batch: TRes;

  procedure ImportRow;
  var
    Row: TRes;
  begin
    Row := TRes.Create('row');
    Batch.Work;
    Row.Free;
  end;

begin
  Batch := TRes.Create('batch');
  ImportRow;
  Batch.Free;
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
